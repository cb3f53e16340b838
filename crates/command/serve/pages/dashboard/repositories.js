import { ask, perform } from "./api.js";
import { Panel, badge, dot, element, note, row, table } from "./elements.js";
import { text } from "./texts.js";

const GRAVE = ["conflicted", "operation", "error"];

export function toneOf({ state, attention }) {
  if (state === "error" || attention.some((reason) => GRAVE.includes(reason))) return "bad";
  if (state === "missing") return "absent";
  return attention.length ? "warning" : "good";
}

function reasons(repository) {
  const { attention, state, operation, error } = repository;
  const counts = { conflicted: "bad", staged: "warning", modified: "warning", untracked: "warning", ahead: "accent", behind: "accent" };
  const counted = Object.entries(counts).filter(([name]) => repository[name]);
  const others = attention.filter((reason) => !(reason in counts) && !["dirty", "missing"].includes(reason));
  const word = (reason) => (reason === "operation" ? text(reason, operation) : reason === "error" ? error : text(reason));
  return [
    counted.map(([name, tone]) => badge(tone, text(name, repository[name]))),
    others.map((reason) => badge(GRAVE.includes(reason) ? "bad" : "warning", word(reason))),
    state === "missing" && badge("absent", text("missing")),
  ];
}

function line(repository) {
  const { name, path, branch, commit } = repository;
  return row(
    element("strong", { title: path }, dot(toneOf(repository)), name),
    element("code", {}, branch ?? commit?.slice(0, 8)),
    element("span", { class: "badges" }, reasons(repository)),
  );
}

export function repositories({ can, onStatus }) {
  const panel = new Panel("repositories", async () => {
    const { repos } = await ask("/v1/dev/status");
    const needs = ({ attention }) => attention.length > 0;
    const [needy, rest] = [repos.filter(needs), repos.filter((repository) => !needs(repository))];
    needy.sort((one, other) => (toneOf(other) === "bad") - (toneOf(one) === "bad"));
    panel.troubles = needy.length;
    panel.summary.textContent = text("needAttention", needy.length, repos.length);
    const fold = element("summary", {}, text("inOrder", rest.length));
    panel.draw(
      needy.length ? table(needy.map(line)) : note(text("allClean")),
      rest.length > 0 && element("details", { "data-key": "rest" }, fold, table(rest.map(line))),
    );
    onStatus(repos);
  });
  for (const verb of ["fetch", "pull"].filter((verb) => can(`dev_${verb}`))) {
    const work = async () => {
      const { repos } = await perform(`/v1/dev/${verb}`, {});
      return repos.filter(({ error }) => error).map(({ name, error }) => `${name}: ${error}`);
    };
    panel.actions.append(panel.button(text(verb), verb, work));
  }
  return panel;
}
