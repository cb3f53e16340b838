// The live log of one daemon.
import { Refused } from "./api.js";
import { element, explain, withoutEscapes } from "./elements.js";
import { language, text } from "./texts.js";

const [MOST_LINES, LONGEST_LINE] = [500, 4000];
const CLOCK = new Intl.DateTimeFormat(language, { timeStyle: "medium" });

export class Logs {
  #feed;
  #chosen;
  #leave;
  #arrived = [];
  #title = element("h3");
  #lines = element("div", { class: "lines", role: "log", tabindex: 0, "aria-live": "off" });
  node = element("div", { class: "logs", hidden: true }, this.#title, this.#lines);

  constructor(feed) {
    this.#feed = feed;
  }

  get isFollowing() {
    return Boolean(this.#chosen);
  }

  follows({ project, daemon }) {
    return this.#chosen?.project === project && this.#chosen.daemon === daemon;
  }

  follow(chosen) {
    this.#leave?.();
    this.#chosen = chosen;
    this.node.hidden = false;
    this.#title.textContent = this.#lines.ariaLabel = text("logOf", `${chosen.code}/${chosen.daemon}`);
    const hear = ({ type, data, error }) => {
      if (type === "event") return this.#add(data);
      if (type === "error") return this.#add({ time: Date.now(), source: "supervisor", text: explain(new Refused(0, error)) });
      // Each subscription begins with the earlier lines again.
      this.#arrived.length = 0;
      this.#lines.replaceChildren();
    };
    this.#leave = this.#feed.subscribe("logs", hear, { project: chosen.project, name: [chosen.daemon], lines: 200 });
  }

  // Drawn once a frame, so that a daemon that floods its log does not stall the page.
  #add(line) {
    if (this.#arrived.push(line) === 1) requestAnimationFrame(() => this.#draw());
    if (this.#arrived.length > MOST_LINES) this.#arrived.shift();
  }

  #draw() {
    const lines = this.#lines;
    const isAtEnd = lines.scrollHeight - lines.scrollTop - lines.clientHeight < 24;
    for (const { time, source, text: words } of this.#arrived.splice(0)) {
      const said = element("span", { class: source }, withoutEscapes(words).slice(0, LONGEST_LINE));
      lines.append(element("div", {}, element("time", {}, time && CLOCK.format(new Date(time))), said));
    }
    while (lines.childElementCount > MOST_LINES) lines.firstChild.remove();
    if (isAtEnd) lines.scrollTop = lines.scrollHeight;
  }
}
