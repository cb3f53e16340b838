import { Feed, ask, token } from "./api.js";
import { checks } from "./checks.js";
import { daemons } from "./daemons.js";
import { badge, element, explain, lastPart, note } from "./elements.js";
import { graph } from "./graph.js";
import { repositories } from "./repositories.js";
import { language, text } from "./texts.js";

const logo = () => element("img", { src: "/dashboard/icon.svg", alt: "", width: 26, height: 26 });

function signIn(problem) {
  const field = element("input", { type: "password", required: true, autocomplete: "off", pattern: "\\s*[!-~]+\\s*" });
  const onsubmit = (event) => {
    event.preventDefault();
    token.set(field.value.trim());
    start();
  };
  const form = element(
    "form",
    { onsubmit },
    element("h1", {}, logo(), "core"),
    note(text("howToSignIn")),
    element("label", {}, text("token"), field),
    element("p", { class: "problem", role: "alert" }, problem),
    element("button", {}, text("signIn")),
  );
  document.body.replaceChildren(element("main", { class: "door" }, form));
  field.focus();
}

function show({ version, directory, allow_write: mayWrite, operations, channels, projects, problem }) {
  const [panels, state] = [[], element("span", { role: "status" })];
  const refreshAll = () => panels.forEach((panel) => panel.refresh());
  const feed = new Feed((isLive) => {
    state.replaceChildren(isLive ? badge("good", text("live")) : badge("bad", text("offline")));
    refreshAll();
  });
  // Files change without the server hearing of it, so a panel also looks for itself, while anyone can see it.
  const add = (panel, channel, seconds) => {
    panels.push(panel);
    if (channels.includes(channel)) feed.subscribe(channel, ({ type }) => type === "event" && panel.refresh());
    const pause = () => setTimeout(() => (document.hidden ? pause() : panel.refresh().then(pause)), seconds * 1000);
    panel.refresh().then(pause);
    return panel;
  };
  let status = [];
  const can = (operation) => operations.includes(operation);
  const isWorkspace = projects.length > 0;
  const hasRepositories = can("dev_status") && (isWorkspace || problem);
  const drawn = hasRepositories && add(graph({ status: () => status }), null, 30);
  const onStatus = (repos) => {
    status = repos;
    drawn.refresh();
  };
  const folders = [directory, ...projects.map(({ path }) => path)];
  const columns = [
    [hasRepositories && add(repositories({ can, onStatus }), "dev", 5), drawn],
    [can("daemons_list") && add(daemons({ can, feed, folders }), "daemons", 2), can("qa_last") && add(checks({ can, isWorkspace }), "qa", 5)],
  ].map((column) => column.filter(Boolean).map(({ node }) => node));

  const signOut = () => {
    token.forget();
    location.reload();
  };
  const header = element(
    "header",
    {},
    element("h1", {}, logo(), lastPart(directory)),
    element("span", { class: "place faint", title: `core ${version}` }, directory),
    !mayWrite && Object.assign(badge("absent", text("readOnly")), { title: text("howToWrite") }),
    state,
    element("a", { href: "/swagger/" }, "API"),
    element("button", { type: "button", onclick: signOut }, text("signOut")),
  );
  const onloaded = () => {
    const troubles = panels.reduce((sum, panel) => sum + panel.troubles, 0);
    document.title = `${troubles ? `(${troubles}) ` : ""}${lastPart(directory)} · core`;
  };
  const filled = columns.filter(({ length }) => length).map((column) => element("div", {}, column));
  document.body.replaceChildren(header, element("main", { onloaded }, filled.length ? filled : note(text("noPanels"))));
  document.addEventListener("visibilitychange", () => document.hidden || refreshAll());
}

async function start() {
  const code = new URLSearchParams(location.hash.slice(1)).get("code");
  history.replaceState(null, "", "/");
  try {
    // A link that has lapsed costs nothing to someone who is signed in.
    const keep = (given) => token.set(given.token);
    if (code) await ask("/sign-in", { code }).then(keep, (error) => token.get() || Promise.reject(error));
    if (token.get()) show(await ask("/v1"));
    else signIn();
  } catch (error) {
    if (error.status === 401) token.forget();
    signIn(error.status === 401 ? text(code ? "staleLink" : "wrongToken") : explain(error));
  }
}

document.documentElement.lang = language;
// Pasting the link into this very tab changes only the fragment, which loads nothing.
addEventListener("hashchange", () => location.reload());
start();
