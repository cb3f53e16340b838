// The workspace's `depends_on`, in columns: each repository stands to the right of all that it needs.
import { ask } from "./api.js";
import { Panel, element, note, shape } from "./elements.js";
import { toneOf } from "./repositories.js";
import { text } from "./texts.js";

const [HEIGHT, ROW, LANE, GAP, LETTER, LONGEST] = [28, 40, 12, 36, 7.3, 22];

// A line that crosses a column gets a place of its own in it, and so passes behind no box.
function arrange(repos, order) {
  const [nodes, columns, edges] = [new Map(), [], []];
  const needs = new Map(repos.map(({ name, depends_on }) => [name, depends_on]));
  const isUsed = new Set(repos.flatMap(({ depends_on }) => depends_on));
  const place = (column, name) => {
    const node = { name, column, neighbours: [], lanes: [] };
    (columns[column] ??= []).push(node);
    return node;
  };
  for (const name of order.filter((name) => needs.get(name).length || isUsed.has(name))) {
    const needed = needs.get(name).map((other) => nodes.get(other)).filter(Boolean);
    const node = place(Math.max(-1, ...needed.map(({ column }) => column)) + 1, name);
    nodes.set(name, node);
    for (const from of needed) {
      const way = [from];
      for (let column = from.column + 1; column < node.column; column++) way.push((from.lanes[column] ??= place(column)));
      way.push(node);
      for (let step = 1; step < way.length; step++) {
        way[step].neighbours.push(way[step - 1]);
        way[step - 1].neighbours.push(way[step]);
      }
      edges.push({ from: from.name, to: name, way });
    }
  }
  const room = ({ name }) => (name ? ROW : LANE);
  const stack = (column) => {
    let top = -column.reduce((sum, node) => sum + room(node), 0) / 2;
    for (const node of column) node.y = (top += room(node)) - room(node) / 2;
  };
  columns.forEach(stack);
  // Moving each towards its neighbours, forwards and backwards, untangles most crossings.
  for (let pass = 0; pass < 7; pass++) {
    for (const column of pass % 2 ? columns.toReversed() : columns) {
      for (const node of column) {
        const settled = node.neighbours.filter((other) => other.column > node.column === Boolean(pass % 2));
        node.pull = settled.length ? settled.reduce((sum, { y }) => sum + y, 0) / settled.length : node.y;
      }
      stack(column.sort((one, other) => one.pull - other.pull));
    }
  }
  let left = 2;
  for (const column of columns) {
    const width = 32 + LETTER * Math.min(LONGEST, Math.max(...column.map(({ name }) => name?.length ?? 0)));
    column.forEach((node) => Object.assign(node, { x: left, width }));
    left += width + GAP;
  }
  const height = 2 * Math.max(...columns.flat().map(({ y }) => Math.abs(y))) + ROW;
  return { nodes, edges, width: left - GAP + 2, height };
}

function course(way) {
  const steps = way.slice(1).map(({ x, y, width, name }, index) =>
    `C${x - GAP / 2} ${way[index].y} ${x - GAP / 2} ${y} ${x} ${y}${name ? "" : `h${width}`}`);
  return `M${way[0].x + way[0].width} ${way[0].y}${steps.join("")}`;
}

// In one direction along the edges, which are in build order.
function reach(edges, name, near, far) {
  return edges.reduce((found, edge) => (found.has(edge[near]) ? found.add(edge[far]) : found), new Set([name]));
}

function picture({ nodes, edges, width, height }, tones) {
  const lines = edges.map(({ way }) => shape("path", { d: course(way) }));
  const light = (name) => {
    const [users, needed] = [reach(edges, name, "from", "to"), reach(edges.toReversed(), name, "to", "from")];
    drawing.classList.toggle("lit", Boolean(name));
    edges.forEach(({ from, to }, index) => lines[index].classList.toggle("on", users.has(from) || needed.has(to)));
    boxes.forEach((box, other) => box.classList.toggle("on", users.has(other) || needed.has(other)));
  };
  const box = ({ name, x, y, width }) => {
    const [on, off] = [() => light(name), () => light()];
    const needs = edges.filter(({ to }) => to === name).map(({ from }) => from);
    return shape(
      "g",
      { class: tones.get(name), tabindex: 0, "data-key": name, onpointerenter: on, onfocus: on, onpointerleave: off, onblur: off },
      shape("title", {}, needs.length ? text("needs", name, needs.join(", ")) : name),
      shape("rect", { x, y: y - HEIGHT / 2, width, height: HEIGHT, rx: 7 }),
      shape("circle", { cx: x + 12, cy: y, r: 3.5 }),
      shape("text", { x: x + 22, y: y + 4 }, name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name),
    );
  };
  const boxes = new Map([...nodes].map(([name, node]) => [name, box(node)]));
  const drawing = shape("svg", { viewBox: `0 ${-height / 2} ${width} ${height}`, width, role: "group" }, lines, [...boxes.values()]);
  // Below this it scrolls, since the names would be too small to read.
  drawing.style.minWidth = `${width * 0.75}px`;
  return element("div", { class: "drawing" }, drawing);
}

export function graph({ status }) {
  const panel = new Panel("dependencies", async () => {
    const { repos, order } = await ask("/v1/dev/graph");
    const [layout, tones] = [arrange(repos, order), new Map(status().map((one) => [one.name, toneOf(one)]))];
    const alone = repos.map(({ name }) => name).filter((name) => !layout.nodes.has(name));
    panel.summary.textContent = layout.edges.length ? text("graphKey") : "";
    if (!layout.edges.length) return panel.draw(note(text("noDependencies")));
    panel.draw(picture(layout, tones), alone.length > 0 && note(text("standAlone", alone.join(", "))));
  });
  return panel;
}
