// What needs a script: the copy buttons and search. The rest only adds polish.
(() => {
  const script = document.currentScript;

  function codeIn(pre) {
    const copy = pre.cloneNode(true);
    for (const removed of copy.querySelectorAll("del.line")) removed.remove();
    return copy.textContent.replace(/\n$/, "");
  }

  async function toClipboard(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Plain HTTP has no clipboard object.
      const supply = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", supply, { once: true });
      document.execCommand("copy");
    }
  }

  for (const pre of document.querySelectorAll(".ssg-prose pre")) {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "ssg-copy",
      textContent: script.dataset.copy,
      ariaLive: "polite",
      async onclick() {
        await toClipboard(codeIn(pre));
        button.textContent = script.dataset.copied;
        setTimeout(() => button.replaceChildren(script.dataset.copy), 1500);
      },
    });
    if (!pre.parentElement.matches(".listing")) {
      const frame = Object.assign(document.createElement("div"), { className: "ssg-code" });
      pre.replaceWith(frame);
      frame.append(pre);
    }
    pre.after(button);
  }

  const sidebar = document.getElementById("ssg-sidebar");
  const centre = () => {
    const current = sidebar.querySelector("[aria-current]");
    if (current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 3;
  };
  sidebar?.addEventListener("toggle", centre);
  if (sidebar) centre();

  const outline = [...document.querySelectorAll(".ssg-outline a")];
  const headingOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));
  const markSection = () => {
    const current = outline.findLast((link) => headingOf(link)?.getBoundingClientRect().top < 120);
    for (const link of outline) link.classList.toggle("ssg-here", link === current);
  };
  addEventListener("scroll", markSection, { passive: true });

  const languages = document.querySelector(".ssg-languages");
  addEventListener("click", ({ target }) => languages?.contains(target) || languages?.removeAttribute("open"));

  const dialog = document.getElementById("ssg-search");
  if (!dialog) return;
  let isLoaded = false;
  function openSearch(event) {
    event.preventDefault();
    if (!dialog.open) dialog.showModal();
    dialog.querySelector("input").select();
    if (isLoaded) return;
    isLoaded = true;
    import(new URL("ssg-search.js", script.src)).then(
      ({ attach }) => attach(dialog),
      () => dialog.querySelector("[role=status]").replaceChildren(dialog.dataset.failed),
    );
  }
  document.querySelector(".ssg-search-button")?.addEventListener("click", openSearch);
  addEventListener("keydown", (event) => {
    const isTyping = event.target.isContentEditable || event.target.matches?.("input, textarea, select");
    const hasModifier = event.ctrlKey || event.metaKey;
    if (hasModifier ? event.key === "k" : event.key === "/" && !isTyping) openSearch(event);
  });
})();
