// The search box, loaded when it is first opened. Pagefind picks the index of the page's language.
const MOST_RESULTS = 20;
const root = new URL("../", import.meta.url);

/** @typedef {{ raw_url: string, meta: { title?: string }, excerpt: string }} Result */

/** @param {string} name @param {(Node | string)[]} children */
function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

/** Of an excerpt's markup only the marks are kept, so an author's text can only ever be text. @param {string} excerpt */
function excerptNodes(excerpt) {
  return excerpt.split(/<\/?mark>/).map((part, index) => {
    const text = part.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    return index % 2 ? element("mark", text) : text;
  });
}

/** @param {Result} result */
function resultItem({ raw_url: url, meta, excerpt }) {
  const link = element("a", element("strong", meta.title ?? url), element("span", ...excerptNodes(excerpt)));
  link.setAttribute("href", new URL(`.${url}`, root).href);
  return element("li", link);
}

/** @param {HTMLDialogElement} dialog */
export function attach(dialog) {
  const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
  const status = /** @type {HTMLElement} */ (dialog.querySelector("p"));
  const list = /** @type {HTMLElement} */ (dialog.querySelector("ol"));
  /** @type {Promise<{ search(query: string): Promise<{ results: { data(): Promise<Result> }[] }> }>} */
  const pagefind = import(new URL("pagefind/pagefind.js", root).href);
  let shown = search();

  async function search() {
    const query = input.value;
    /** @type {HTMLElement[]} */
    let items = [];
    let message = dialog.dataset.none;
    try {
      // The index holds the parts of a.b(c) as words of their own.
      const words = query.replace(/(?:[.:(]+|->)(?=[a-z_])/gi, " ");
      const { results } = await (await pagefind).search(words);
      items = (await Promise.all(results.slice(0, MOST_RESULTS).map((result) => result.data()))).map(resultItem);
    } catch {
      message = dialog.dataset.failed;
    }
    if (query !== input.value) return;
    list.replaceChildren(...items);
    status.textContent = items.length || !query.trim() ? "" : (message ?? "");
  }

  async function openFirst() {
    await shown;
    list.querySelector("a")?.click();
  }

  input.addEventListener("input", () => {
    shown = search();
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
  });
  dialog.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    const stops = [input, ...list.querySelectorAll("a")];
    const current = stops.findIndex((stop) => stop.matches(":focus"));
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops.at((current + step) % stops.length)?.focus();
    else if (event.key === "Escape") dialog.close();
    else if (event.key === "Enter" && event.target === input) openFirst();
    else return;
    event.preventDefault();
  });
}
