"use strict";
// What a page can do beyond its text. Everything is built from elements, so no title or snippet is ever read as HTML.
window.coreDocs = (() => {
  const html = document.documentElement;
  const own = new URL(".", document.currentScript.src);
  const root = new URL("..", own);
  const loads = new Map();
  const received = new Map();
  const words = {};

  // Storage can be forbidden, and is then done without.
  const remember = (storage, key, value) => {
    try {
      return value === undefined ? window[storage].getItem(`core:${key}`) : window[storage].setItem(`core:${key}`, value);
    } catch {
      return null;
    }
  };
  html.classList.add("scripted");
  html.dataset.scheme = remember("localStorage", "scheme") ?? "";

  const make = (name, attributes = {}, ...children) => {
    const element = document.createElement(name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    element.append(...children);
    return element;
  };

  const load = (name, version = "") => {
    const run = (resolve, reject) => {
      const script = make("script", { src: new URL(`${name}.js${version && `?${version}`}`, own) });
      script.onload = () => resolve(received.get(name));
      script.onerror = () => reject(loads.delete(name));
      document.head.append(script);
    };
    if (!loads.has(name)) loads.set(name, new Promise(run));
    return loads.get(name);
  };

  function drawPages([, homePlace, ...top]) {
    const pane = document.querySelector("nav.pages");
    const holds = ([, place, ...children]) => place === html.dataset.place || children.some(holds);
    const list = (nodes) => nodes.reduce((all, node) => (all.append(item(node)), all), make("ul"));
    const item = (node) => {
      const [title, place, ...children] = node;
      const link = make("a", { href: new URL(place, root) }, title);
      const entry = make("li", {}, link);
      if (place === html.dataset.place) link.setAttribute("aria-current", "page");
      if (!children.length) return entry;
      const toggle = make("button", { "aria-label": title, "aria-expanded": false });
      toggle.onclick = () => {
        const open = entry.querySelector(":scope > ul:not(.sections)");
        if (open) open.remove();
        else entry.append(list(children));
        toggle.setAttribute("aria-expanded", !open);
      };
      entry.append(toggle);
      if (holds(node)) toggle.onclick();
      return entry;
    };
    pane.replaceChildren(list([[words.home, homePlace], ...top]));
    // A narrow screen has no room for the page's contents, so they are here too.
    const sections = document.querySelector("nav.outline ul")?.cloneNode(true);
    sections?.classList.add("sections");
    if (sections) pane.querySelector("[aria-current]")?.parentElement.append(sections);
    pane.classList.add("drawn");
    pane.scrollTop = remember("sessionStorage", "scroll");
    const offset = pane.querySelector("[aria-current]")?.getBoundingClientRect().top - pane.getBoundingClientRect().top;
    if (offset < 0 || offset > pane.clientHeight - 40) pane.scrollTop += offset - pane.clientHeight / 3;
    addEventListener("pagehide", () => remember("sessionStorage", "scroll", pane.scrollTop));
  }

  function addCopyButtons() {
    for (const block of document.querySelectorAll("figure.code")) {
      const button = make("button", { class: "copy", "aria-label": words.copy, title: words.copy });
      const code = block.querySelector("code");
      if (code.scrollWidth > code.clientWidth) code.tabIndex = 0;
      button.onclick = async () => {
        // Of a session at a prompt, only the commands are wanted.
        const commands = code.querySelector(".p") && code.textContent.match(/(?<=^(?:\$|%|❯|PS>) )(?:.*\\\n)*.*/gm);
        try {
          await navigator.clipboard.writeText(commands?.join("\n") ?? code.textContent.replace(/\n$/, ""));
        } catch {
          getSelection().selectAllChildren(code);
          if (!document.execCommand("copy")) return;
        }
        button.dataset.said = words.copied;
        setTimeout(() => delete button.dataset.said, 1500);
      };
      block.append(button);
    }
  }

  function joinTabs() {
    for (const first of document.querySelectorAll(".tab:not(.tab + .tab)")) {
      const panels = [first];
      while (panels.at(-1).nextElementSibling?.matches(".tab")) panels.push(panels.at(-1).nextElementSibling);
      const tabs = panels.map((panel) => make("button", { role: "tab" }, ...panel.firstElementChild.childNodes));
      const choose = (chosen) =>
        tabs.forEach((tab, index) => {
          tab.setAttribute("aria-selected", index === chosen);
          [tab.tabIndex, panels[index].hidden] = [index === chosen ? 0 : -1, index !== chosen];
        });
      tabs.forEach((tab, index) => {
        panels[index].firstElementChild.remove();
        panels[index].setAttribute("role", "tabpanel");
        tab.onclick = () => choose(index);
        tab.onkeydown = ({ key }) => {
          const next = tabs[index + { ArrowLeft: -1, ArrowRight: 1 }[key]];
          next?.click();
          next?.focus();
        };
      });
      first.before(make("p", { role: "tablist" }, ...tabs));
      const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
      choose(Math.max(0, panels.findIndex((panel) => panel.contains(target))));
    }
  }

  function followReading() {
    const links = [...document.querySelectorAll("nav.outline a")];
    const headings = links.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));
    const mark = () => {
      const current = headings.findLastIndex((heading) => heading?.offsetParent && heading.getBoundingClientRect().top < 120);
      links.forEach((link, index) => link.classList.toggle("current", index === current));
    };
    addEventListener("scroll", mark, { passive: true });
    mark();
  }

  function connectButtons() {
    const [menu, find, scheme] = ["menu", "find", "scheme"].map((name) => document.querySelector(`header .${name}`));
    const showMenu = (open) => menu.setAttribute("aria-expanded", html.classList.toggle("menu-open", open));
    menu.onclick = () => showMenu(!html.classList.contains("menu-open"));
    addEventListener("click", ({ target }) => target.closest("main, .sections") && showMenu(false));
    scheme.onclick = () => {
      const isDark = html.dataset.scheme ? html.dataset.scheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
      remember("localStorage", "scheme", (html.dataset.scheme = isDark ? "light" : "dark"));
    };
    // The box opens at once, so that nothing typed is lost while the engine loads.
    const input = make("input", { type: "search", placeholder: words.search, "aria-label": words.search, autocomplete: "off" });
    const close = make("button", { "aria-label": words.close }, "Esc");
    const dialog = make("dialog", { "aria-label": words.search }, make("search", {}, input, close));
    dialog.onclick = ({ target }) => (target === dialog || target === close || target.closest("a")) && dialog.close();
    document.body.append(dialog);
    find.onclick = () => {
      dialog.showModal();
      input.select();
      load("search");
    };
    addEventListener("keydown", (event) => {
      const isTyping = event.target.matches("input, textarea, select");
      if (event.key === "Escape") {
        showMenu(false);
        dialog.close();
      } else if ((event.key === "/" && !isTyping) || (event.key === "k" && (event.ctrlKey || event.metaKey))) {
        event.preventDefault();
        find.onclick();
      }
    });
  }

  const start = (said, tree) => {
    Object.assign(words, said);
    drawPages(tree);
    connectButtons();
    addCopyButtons();
    joinTabs();
    followReading();
  };
  return { root, words, make, load, start, receive: (name, data) => received.set(`search/${name}`, data) };
})();
