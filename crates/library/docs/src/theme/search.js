
// The results under the search box.
(() => {
  const { root, words, make } = coreDocs;
  const dialog = document.querySelector("body > dialog");
  const input = dialog.querySelector("input");
  const status = make("p", { role: "status" });
  const list = make("ol");
  dialog.append(status, list);

  const entry = ({ title, repo, section, url, snippet }) => {
    const name = make("strong", {}, title, ...(section ? [make("span", {}, section)] : []));
    const text = make("span", { class: "snippet" }, ...snippet.map(([isMatch, piece]) => (isMatch ? make("mark", {}, piece) : piece)));
    return make("li", {}, make("a", { href: new URL(url, root) }, ...(repo ? [make("small", {}, repo)] : []), name, text));
  };

  async function show() {
    const query = input.value;
    const found = await coreDocs.search(query, 20).catch(() => null);
    if (query !== input.value) return;
    list.replaceChildren(...(found?.hits ?? []).map(entry));
    list.scrollTop = 0;
    const count = found?.total ? `${words.found} ${found.total}` : words.nothing;
    status.textContent = found ? (query.trim() ? count : words.invitation) : words.failed;
  }
  let shown = show();
  input.oninput = () => (shown = show());

  dialog.onkeydown = async (event) => {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + step]?.focus();
    } else if (event.key === "Enter" && event.target === input) {
      await shown;
      list.querySelector("a")?.click();
    } else if (event.key.length === 1 || event.key === "Backspace") {
      if (event.target.matches("a")) input.focus();
    }
  };
})();
