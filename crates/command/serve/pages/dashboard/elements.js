// Building the page. Strings only ever become text nodes and attribute values.
import { Refused } from "./api.js";
import { language, text } from "./texts.js";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

// element("p", { class: "faint" }, "text", other, [more])
export const element = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const shape = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const badge = (tone, words) => element("span", { class: `badge ${tone}` }, words);
export const dot = (tone) => element("span", { class: `dot ${tone}` });
export const note = (words) => element("p", { class: "note" }, words);
export const row = (...cells) => element("tr", {}, cells.map((cell) => element("td", {}, cell)));
export const table = (rows) => element("table", {}, element("tbody", {}, rows));
export const lastPart = (path) => path.split("/").findLast(Boolean) ?? path;
export const withoutEscapes = (line) => line.replace(/\x1b(\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(\x07|\x1b\\))/g, "");

// As [3, "minute"].
function roughly(seconds) {
  const [size, unit] = [[86400, "day"], [3600, "hour"], [60, "minute"]].find(([size]) => seconds >= size) ?? [1, "second"];
  return [Math.floor(seconds / size), unit];
}

export const amount = (count, unit) => count.toLocaleString(language, { style: "unit", unit, maximumFractionDigits: 0 });
export const span = (seconds) => amount(...roughly(seconds));

export function ago(time) {
  const [count, unit] = roughly((Date.now() - Date.parse(time)) / 1000);
  return unit === "second" ? text("justNow") : new Intl.RelativeTimeFormat(language).format(-count, unit);
}

export function explain(error) {
  return error instanceof Refused ? [error.message, error.hint].filter(Boolean).join("\n") : text("unreachable");
}

// A card that loads itself. It is drawn again only when it would look different, which spares selections and focus.
export class Panel {
  #drawn;
  #loading = Promise.resolve();
  #isQueued = false;
  #busy = new Set();

  constructor(id, load) {
    this.load = load;
    this.summary = element("span", { class: "summary" });
    this.actions = element("span", { class: "actions" });
    this.problem = element("p", { class: "problem", role: "alert" });
    this.outcome = element("p", { class: "problem", role: "status" });
    this.body = element("div", { class: "body" });
    const header = element("header", {}, element("h2", { id: `${id}-title` }, text(id)), this.summary, this.actions);
    this.node = element("section", { id, "aria-labelledby": `${id}-title` }, header, this.problem, this.outcome, this.body);
    this.troubles = 0;
  }

  // At most one load runs and one waits, so that a slow answer cannot overtake a newer one.
  refresh() {
    if (this.#isQueued) return this.#loading;
    this.#isQueued = true;
    return (this.#loading = this.#loading.then(async () => {
      this.#isQueued = false;
      this.problem.textContent = await this.load().then(() => "", (error) => {
        if (error.status === 401) location.reload();
        return explain(error);
      });
      this.node.dispatchEvent(new Event("loaded", { bubbles: true }));
    }));
  }

  // Elements keep their focus and stay unfolded by `data-key`.
  draw(...children) {
    const fresh = element("div", {}, children);
    if (this.#drawn === fresh.innerHTML) return;
    this.#drawn = fresh.innerHTML;
    const keyed = (root) => [...root.querySelectorAll("[data-key]")];
    const before = new Map(keyed(this.body).map((node) => [node.dataset.key, node]));
    const focused = document.activeElement?.closest("[data-key]")?.dataset.key;
    this.body.replaceChildren(...fresh.childNodes);
    for (const node of keyed(this.body)) {
      if (node.tagName === "DETAILS") node.open = before.get(node.dataset.key)?.open ?? node.open;
      if (node.dataset.key === focused) (node.querySelector("summary") ?? node).focus({ preventScroll: true });
    }
  }

  // `work` gives what went wrong, as lines.
  button(words, key, work) {
    const onclick = async ({ currentTarget: button }) => {
      if (this.#busy.has(key)) return;
      this.#busy.add(key);
      button.ariaBusy = "true";
      this.outcome.textContent = "";
      this.outcome.textContent = await work().then((lines) => lines.join("\n"), explain);
      this.#busy.delete(key);
      button.ariaBusy = null;
      this.refresh();
    };
    return element("button", { type: "button", "data-key": key, "aria-busy": this.#busy.has(key) && "true", onclick }, words);
  }
}
