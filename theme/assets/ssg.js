// What needs a script: the copy buttons and search. The rest only adds polish.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);

  /** @param {HTMLElement} pre */
  function codeIn(pre) {
    const copy = /** @type {HTMLElement} */ (pre.cloneNode(true));
    for (const removed of copy.querySelectorAll("del.line")) removed.remove();
    return copy.textContent.replace(/\n$/, "");
  }

  /** @param {string} text */
  async function toClipboard(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Plain HTTP has no clipboard object.
      /** @param {ClipboardEvent} event */
      const supply = (event) => {
        event.clipboardData?.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", supply, { once: true });
      document.execCommand("copy");
    }
  }

  /** @param {HTMLElement} pre */
  function addCopyButton(pre) {
    const { copy = "", copied = "" } = script.dataset;
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "ssg-copy",
      textContent: copy,
      ariaLive: "polite",
      async onclick() {
        await toClipboard(codeIn(pre));
        button.textContent = copied;
        setTimeout(() => button.replaceChildren(copy), 1500);
      },
    });
    if (!pre.parentElement?.matches(".listing")) {
      const frame = Object.assign(document.createElement("div"), { className: "ssg-code" });
      pre.replaceWith(frame);
      frame.append(pre);
    }
    pre.after(button);
  }

  /** @param {HTMLElement} sidebar */
  function showCurrentPage(sidebar) {
    const current = /** @type {HTMLElement | null} */ (sidebar.querySelector("[aria-current]"));
    if (current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 3;
  }

  /** @param {HTMLAnchorElement[]} links */
  function markCurrentSection(links) {
    const current = links.findLast((link) => {
      const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
      return heading && heading.getBoundingClientRect().top < 120;
    });
    for (const link of links) link.classList.toggle("ssg-here", link === current);
  }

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

  for (const pre of document.querySelector(".ssg-prose")?.querySelectorAll("pre") ?? []) addCopyButton(pre);

  const sidebar = document.getElementById("ssg-sidebar");
  sidebar?.addEventListener("toggle", () => showCurrentPage(sidebar));
  if (sidebar) showCurrentPage(sidebar);

  const outline = [...(document.querySelector(".ssg-outline")?.querySelectorAll("a") ?? [])];
  addEventListener("scroll", () => markCurrentSection(outline), { passive: true });

  const languages = document.querySelector(".ssg-languages");
  addEventListener("click", (event) => {
    if (languages && !event.composedPath().includes(languages)) languages.removeAttribute("open");
  });

  const dialog = document.getElementById("ssg-search");
  if (dialog instanceof HTMLDialogElement) offerSearch(dialog);
})();
