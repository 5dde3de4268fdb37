// Opens the search box. What answers a query is loaded on first use.
const script = /** @type {HTMLScriptElement} */ (document.currentScript);

/** @param {HTMLDialogElement} dialog */
function offerSearch(dialog) {
  let isLoaded = false;
  /** @param {Event} event */
  const open = (event) => {
    event.preventDefault();
    if (!dialog.open) dialog.showModal();
    dialog.querySelector("input")?.select();
    if (isLoaded) return;
    isLoaded = true;
    import(new URL("ssg-search.js", script.src).href).then(
      ({ attach }) => attach(dialog),
      () => dialog.querySelector("p")?.replaceChildren(dialog.dataset.failed ?? ""),
    );
  };
  document.querySelector(".ssg-search-button")?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const isTyping = document.activeElement?.matches("input, textarea, select, [contenteditable]");
    if (event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !isTyping) open(event);
  });
}

const dialog = document.getElementById("ssg-search");
if (dialog instanceof HTMLDialogElement) offerSearch(dialog);
