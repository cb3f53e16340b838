import { ask, perform } from "./api.js";
import { Panel, ago, badge, dot, element, lastPart, note, row, table, withoutEscapes } from "./elements.js";
import { text } from "./texts.js";

const hasFailed = ({ status, allow_failure }) => status === "failed" && !allow_failure;
const toneOf = (check) => (hasFailed(check) ? "bad" : ({ passed: "good", failed: "warning" })[check.status] ?? "absent");

// Each project as the newest run that reached it left it. A run may be of one project or of all.
function projectsOf(runs) {
  const projects = new Map();
  for (const { directory, ended, checks } of runs) {
    for (const [project, own] of Map.groupBy(checks, ({ project }) => project)) {
      const path = !project || project === "." ? directory : `${directory}/${project}`;
      const name = path === directory ? lastPart(directory) : project;
      if (!projects.has(path)) projects.set(path, { path, name, ended, checks: own });
    }
  }
  return [...projects.values()].sort((one, other) => one.name.localeCompare(other.name));
}

function line({ name, ended, checks }) {
  const tone = ["bad", "warning", "good"].find((tone) => checks.some((check) => toneOf(check) === tone)) ?? "absent";
  const chip = (check) => Object.assign(badge(toneOf(check), check.name), { title: check.reason ?? text(check.status) });
  return row(
    element("strong", {}, dot(tone), name),
    element("span", { class: "badges" }, checks.map(chip)),
    element("time", { class: "faint", title: new Date(ended).toLocaleString() }, ago(ended)),
  );
}

function evidence({ path, name: project, checks }) {
  return checks.filter(hasFailed).map(({ name, output, reason, findings }, index) => {
    const found = findings.map(({ file, line, message, title }) => `${file}:${line}: ${message ?? title}`);
    const words = [withoutEscapes(output).trim() || found.join("\n"), reason].filter(Boolean).join("\n");
    const summary = element("summary", {}, `${project}: ${name}`);
    return words && element("details", { "data-key": `${path} ${name}`, open: !index }, summary, element("pre", { tabindex: 0 }, words));
  });
}

export function checks({ can, isWorkspace }) {
  const panel = new Panel("checks", async () => {
    const { runs } = await ask(`/v1/qa/last?workspace=${isWorkspace}`);
    const projects = projectsOf(runs);
    const failing = projects.filter(({ checks }) => checks.some(hasFailed));
    const rest = projects.filter((project) => !failing.includes(project));
    panel.troubles = failing.length;
    panel.summary.textContent = runs.length ? text("lastRun", ago(runs[0].ended), failing.length) : "";
    if (!projects.length) return panel.draw(note(text("noRuns")));
    const fold = element("summary", {}, text("notFailing", rest.length));
    panel.draw(
      failing.map((project) => [table([line(project)]), evidence(project)]),
      rest.length > 0 && element("details", { "data-key": "rest", open: rest.length < 6 }, fold, table(rest.map(line))),
    );
  });
  const run = () => perform("/v1/qa/run", { workspace: isWorkspace }).then(() => []);
  if (can("qa_run")) panel.actions.append(panel.button(text("runChecks"), "run", run));
  return panel;
}
