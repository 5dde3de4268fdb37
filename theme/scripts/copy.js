// Gives each code block a button that copies it.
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

for (const pre of document.querySelector(".ssg-prose")?.querySelectorAll("pre") ?? []) {
  if (!pre.closest(".no-copy, .mermaid")) addCopyButton(pre);
}
