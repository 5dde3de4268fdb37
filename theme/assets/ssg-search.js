// The search box. It is loaded when the box is first opened, and attaches itself to #ssg-search.
// src/site/search/browser/contract.ts describes the engine that answers it.
(() => {
  /**
   * @typedef {{ url: string, title: string, heading: string, excerpt: string[],
   *   refine?: () => Promise<string[] | undefined> }} Result
   * @typedef {{ search(query: string, most: number): Promise<Result[]> }} Engine
   */

  const MOST_RESULTS = 20;
  const IME_KEY_CODE = 229;
  const PATIENCE_MS = 300;
  const EDITING_KEY = /^(?:.|Backspace|Delete|ArrowLeft|ArrowRight|Dead|Process)$/u;
  const root = new URL("../", /** @type {HTMLScriptElement} */ (document.currentScript).src);

  /** @param {string} url From the site's root. */
  function addressOf(url) {
    return new URL(`.${url}`, root).href;
  }

  /** On file:// nothing answers for a folder with its index. @param {string} url */
  function linkTo(url) {
    return addressOf(root.protocol === "file:" ? url.replace(/\/(?=#|$)/, "/index.html") : url);
  }

  /** Runs a script, and gives the value that it leaves on its element. @param {string} path */
  function load(path) {
    return new Promise((resolve, reject) => {
      const loader = Object.assign(document.createElement("script"), { src: addressOf(`/${path}`), ssgValue: null });
      loader.onload = loader.onerror = () => {
        loader.remove();
        if (loader.ssgValue === null) reject(new Error(`cannot load ${path}`));
        else resolve(loader.ssgValue);
      };
      document.head.append(loader);
    });
  }

  /** @param {string} url */
  async function fetchPage(url) {
    const response = root.protocol === "file:" ? undefined : await fetch(addressOf(url));
    if (!response?.ok) throw new Error(`cannot fetch ${url}`);
    return response.text();
  }

  /** @param {string} html */
  function decode(html) {
    if (!html.includes("&")) return html;
    const text = `<body>${html.replaceAll("<", "&lt;")}`;
    return new DOMParser().parseFromString(text, "text/html").body.textContent;
  }

  /** @returns {Promise<Engine>} */
  async function startEngine() {
    const createEngine = await load("assets/ssg-search-engine.js");
    return createEngine({ root: root.href, language: document.documentElement.lang, load, fetchPage, decode });
  }

  /** @param {string} name @param {(Node | string)[]} children */
  function element(name, ...children) {
    const made = document.createElement(name);
    made.append(...children);
    return made;
  }

  /** No markup is ever parsed here, so an author's text can only be text. @param {string[]} pieces */
  function markedNodes(pieces) {
    return pieces.map((text, index) => (index % 2 ? element("mark", text) : text));
  }

  /** What fetches each item's better excerpt. It runs once the item is in view. @type {WeakMap<Element, () => void>} */
  const refiners = new WeakMap();
  const inView = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      inView.unobserve(target);
      refiners.get(target)?.();
    }
  });

  /** @param {Result} result */
  function resultItem({ url, title, heading, excerpt, refine }) {
    const text = element("span", ...markedNodes(excerpt));
    const names = heading ? [element("small", title), " ", element("strong", heading)] : [element("strong", title)];
    const link = element("a", ...names, " ", text);
    link.setAttribute("href", linkTo(url));
    const item = element("li", link);
    if (refine) {
      refiners.set(item, async () => text.replaceChildren(...markedNodes((await refine()) ?? excerpt)));
      inView.observe(item);
    }
    return item;
  }

  /** @param {HTMLDialogElement} dialog */
  function attach(dialog) {
    const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
    const status = /** @type {HTMLElement} */ (dialog.querySelector("p"));
    const list = /** @type {HTMLElement} */ (dialog.querySelector("ol"));
    let engine = startEngine();
    let hasFailed = false;
    search();

    /** @param {string} query */
    async function answer(query) {
      const asked = engine;
      try {
        return await (await asked).search(query, MOST_RESULTS);
      } catch {
        // The site may have been published anew since the engine started, or the network may be back.
        if (engine === asked) engine = startEngine();
        return (await engine).search(query, MOST_RESULTS);
      }
    }

    async function search() {
      const query = input.value;
      const slow = query.trim() ? setTimeout(saySearching, PATIENCE_MS) : undefined;
      const results = await answer(query).catch(() => undefined);
      clearTimeout(slow);
      if (query !== input.value) return;
      inView.disconnect();
      list.replaceChildren(...(results ?? []).map(resultItem));
      list.dataset.query = query;
      dialog.scrollTop = 0;
      const message = results ? dialog.dataset.none : dialog.dataset.failed;
      status.textContent = results?.length || !query.trim() ? "" : (message ?? "");
      hasFailed = !results;
      if (dialog.dataset.opensFirst && dialog.open) list.querySelector("a")?.click();
      delete dialog.dataset.opensFirst;
    }

    function saySearching() {
      if (hasFailed || list.dataset.query !== input.value) status.textContent = dialog.dataset.searching ?? "";
    }

    /** ssg.js takes the wish back if the reader types on or closes the box. */
    function openFirst() {
      if (list.dataset.query === input.value && !hasFailed) return list.querySelector("a")?.click();
      dialog.dataset.opensFirst = "true";
      saySearching();
      if (hasFailed) search();
    }

    input.addEventListener("input", search);
    dialog.addEventListener("click", ({ target }) => {
      if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
    });
    dialog.addEventListener("keydown", (event) => {
      // Safari sends the Enter that ends a composition after that has ended, and only its code tells.
      if (event.isComposing || event.keyCode === IME_KEY_CODE) return;
      const stops = [input, ...list.querySelectorAll("a")];
      const current = stops.findIndex((stop) => stop.matches(":focus"));
      // The key then goes to the field.
      if (current > 0 && EDITING_KEY.test(event.key)) input.focus();
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) stops.at((current + step) % stops.length)?.focus();
      else if (event.key === "Escape") dialog.close();
      else if (event.key === "Enter" && event.target === input) openFirst();
      else return;
      event.preventDefault();
    });
  }

  const dialog = document.getElementById("ssg-search");
  if (dialog instanceof HTMLDialogElement && !dialog.dataset.attached) {
    dialog.dataset.attached = "true";
    attach(dialog);
  }
})();
