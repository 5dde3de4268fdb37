// Opens the search box. All that answers a query is loaded on first use.
const script = /** @type {HTMLScriptElement} */ (document.currentScript);

/** @param {HTMLDialogElement} dialog */
function loadBox(dialog) {
  const { href: src } = dialog.dataset.script
    ? new URL(dialog.dataset.script, document.baseURI)
    : new URL("ssg-search.js", script.src);
  const fail = () => dialog.querySelector("p")?.replaceChildren(dialog.dataset.failed ?? "");
  // A site's own ssg-search.js may be a module that exports `attach`. But file:// loads no modules.
  if (location.protocol !== "file:") import(src).then(({ attach }) => attach?.(dialog), fail);
  else document.head.append(Object.assign(document.createElement("script"), { src, onerror: fail }));
}

/** @param {HTMLDialogElement} dialog */
function offerSearch(dialog) {
  let isLoaded = false;
  /** @param {Event} event */
  const open = (event) => {
    event.preventDefault();
    if (!dialog.open) dialog.showModal();
    dialog.querySelector("input")?.select();
    if (!isLoaded) loadBox(dialog);
    isLoaded = true;
  };
  document.querySelector(".ssg-search-button")?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const [focused] = event.composedPath();
    // What has the focus in a closed web component cannot be seen, so any custom element counts as a field.
    const isTyping =
      focused instanceof HTMLElement &&
      (focused.isContentEditable || focused.matches("input, textarea, select") || focused.localName.includes("-"));
    if (event.defaultPrevented || event.isComposing) return;
    if (event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !isTyping) open(event);
  });
}

const dialog = document.getElementById("ssg-search");
if (dialog instanceof HTMLDialogElement) offerSearch(dialog);
