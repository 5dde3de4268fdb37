// Opens the search box. All that answers a query is loaded on first use.
const script = /** @type {HTMLScriptElement} */ (document.currentScript);
const IME_KEY_CODE = 229;

/** Fetches the box's script, and stands in for it until it has come. @param {HTMLDialogElement} dialog */
function standIn(dialog) {
  const { dataset } = dialog;
  const say = (message = "") => dialog.querySelector("p")?.replaceChildren(message);
  let state = "absent";
  const load = () => {
    if (state !== "absent") return;
    state = "coming";
    say();
    const loader = document.createElement("script");
    loader.src = dataset.script ?? new URL("ssg-search.js", script.src).href;
    loader.onload = () => {
      state = "there";
    };
    loader.onerror = () => {
      state = "absent";
      say(dataset.failed);
    };
    document.head.append(loader);
  };
  // `opensFirst` tells the box's script that Enter waits for the results.
  for (const name of ["input", "close"]) dialog.addEventListener(name, () => delete dataset.opensFirst);
  dialog.addEventListener("input", load);
  dialog.addEventListener("keydown", (event) => {
    if (state === "there" || event.isComposing || event.keyCode === IME_KEY_CODE) return;
    const isEnter = event.key === "Enter" && event.target instanceof HTMLInputElement;
    if (!isEnter && event.key !== "Escape") return;
    event.preventDefault();
    if (!isEnter) return dialog.close();
    load();
    dataset.opensFirst = "true";
    say(dataset.searching);
  });
}

/** @param {HTMLDialogElement} dialog */
function offerSearch(dialog) {
  const field = dialog.querySelector("input");
  standIn(dialog);
  /** @param {Event} event */
  const open = (event) => {
    event.preventDefault();
    if (!dialog.open) dialog.showModal();
    field?.select();
    // This starts the search, or tries one again that has failed.
    (field ?? dialog).dispatchEvent(new Event("input", { bubbles: true }));
  };
  document.querySelector(".ssg-search-button")?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const [focused] = event.composedPath();
    // What has the focus in a closed web component cannot be seen, so any custom element counts as a field.
    const isTyping =
      focused instanceof HTMLElement &&
      (dialog.open || focused !== field) &&
      (focused.isContentEditable || focused.matches("input, textarea, select") || focused.localName.includes("-"));
    if (event.defaultPrevented || event.isComposing) return;
    if (event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !isTyping) open(event);
  });
}

const dialog = document.getElementById("ssg-search");
if (dialog instanceof HTMLDialogElement) offerSearch(dialog);
