// The search box, loaded when it is first opened. Pagefind picks the index of the page's language.
const MOST_RESULTS = 20;
const root = new URL("../", import.meta.url);

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

/** Of an excerpt's markup only the marks are kept, so an author's text can only ever be text. */
function excerptNodes(excerpt) {
  return excerpt.split(/<\/?mark>/).map((part, index) => {
    const text = part.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    return index % 2 ? element("mark", text) : text;
  });
}

function resultItem({ raw_url: url, meta, excerpt }) {
  const link = element("a", element("strong", meta.title ?? url), element("span", ...excerptNodes(excerpt)));
  link.href = new URL(`.${url}`, root);
  return element("li", link);
}

export function attach(dialog) {
  const [input, status, list] = ["input", "[role=status]", "ol"].map((selector) => dialog.querySelector(selector));
  const pagefind = import(new URL("pagefind/pagefind.js", root));
  let shown;

  async function search() {
    const query = input.value;
    let items = [];
    let message = dialog.dataset.none;
    try {
      const { results } = await (await pagefind).search(query);
      items = (await Promise.all(results.slice(0, MOST_RESULTS).map((result) => result.data()))).map(resultItem);
    } catch {
      message = dialog.dataset.failed;
    }
    if (query !== input.value) return;
    list.replaceChildren(...items);
    status.textContent = items.length || !query.trim() ? "" : message;
  }

  async function openFirst() {
    await shown;
    list.querySelector("a")?.click();
  }

  input.addEventListener("input", () => {
    shown = search();
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || target.closest("a")) dialog.close();
  });
  dialog.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
    else if (event.key === "Escape") dialog.close();
    else if (event.key === "Enter" && event.target === input) openFirst();
    else return;
    event.preventDefault();
  });
  shown = search();
}
