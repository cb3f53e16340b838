import { ask, perform } from "./api.js";
import { Panel, amount, badge, dot, element, note, row, span, table } from "./elements.js";
import { Logs } from "./logs.js";
import { text } from "./texts.js";

const TONES = { running: "good", starting: "accent", backoff: "warning" };

export function daemons({ can, feed, folders }) {
  const logs = new Logs(feed);
  const isOurs = ({ project }) => folders.some((folder) => `${project}/`.startsWith(`${folder.replace(/\/$/, "")}/`));

  const line = (daemon) => {
    const { code, daemon: name, project, status, supervisor_pid: supervisor, problem, restarts } = daemon;
    const [tone, key] = [TONES[status] ?? "bad", `${project} ${name}`];
    const choose = () => {
      logs.follow(daemon);
      panel.refresh();
    };
    const control = (verb) =>
      panel.button(text(verb), `${verb} ${key}`, async () => {
        const result = await perform(`/v1/daemons/${verb}`, { project, name: [name] });
        return result.daemons.filter(({ error }) => error).map(({ daemon, error }) => `${daemon}: ${error}`);
      });
    const facts = [
      problem,
      daemon.health?.replace(/^http:\/\/|\/$/g, ""),
      daemon.uptime_seconds != null && text("upFor", span(daemon.uptime_seconds)),
      daemon.memory_bytes != null && amount(daemon.memory_bytes / 1e6, "megabyte"),
      restarts > 0 && text("restarts", restarts),
    ];
    const attributes = { class: "name", type: "button", "data-key": key, "aria-pressed": String(logs.follows(daemon)), onclick: choose };
    return row(
      element("button", attributes, dot(tone), element("span", { class: "faint" }, `${code}/`), name),
      badge(tone, text(status)),
      element("span", { class: "faint" }, facts.filter(Boolean).join(" · ")),
      can("daemons_stop") && element("span", { class: "actions" }, (supervisor ? ["restart", "stop"] : ["start"]).map(control)),
    );
  };

  const panel = new Panel("daemons", async () => {
    const all = (await ask("/v1/daemons")).daemons;
    const ours = all.filter(isOurs);
    const running = ours.filter(({ status }) => status === "running");
    panel.troubles = ours.filter(({ status }) => !["running", "starting"].includes(status)).length;
    panel.summary.textContent = ours.length ? text("areRunning", running.length, ours.length) : "";
    if (!logs.isFollowing && ours.length) logs.follow(running[0] ?? ours[0]);
    panel.draw(
      ours.length ? table(ours.map(line)) : note(text("noDaemons")),
      all.length > ours.length && note(text("elsewhere", all.length - ours.length)),
    );
  });
  panel.node.append(logs.node);
  return panel;
}
