// Gives each code block a button that copies it and, if it has hidden lines, one that shows them.
// Closes the folds of a diff, each behind a button.
const script = /** @type {HTMLScriptElement} */ (document.currentScript);

const SHELL_SESSION = /^(?:console|terminal|(?:ba|z)?sh-?session|shell-?session)$/i;
const SHELL = /^(?:sh|bash|zsh|fish|shell|text|txt|)$/i;
const PYTHON = /^(?:pycon|python-?(?:repl|console)|python3?|py3?|doctest|text|txt|)$/i;
/** "$ ", perhaps after "(venv) " or "me@host:~/src". In a session, root's "# ", "% " and "PS C:\>" are prompts too. */
const DOLLAR = /^(?:\([\w.-]+\) ?)?(?:\[?[\w.-]+@[^$#\n]{1,80})?\$(?: |$)/;
const OTHER_PROMPT = /^(?:\[?[\w.-]+@[^$#\n]{1,80}#|[#%>❯]|(?:PS )?[A-Z]:\\[^>\n]*>|PS>) ?(?=\S)/;

/** The commands of a shell session, with the lines that go on from them. @param {string[]} lines @param {RegExp} prompt */
function shellCommands(lines, prompt) {
  const typed = [];
  let goesOn = false;
  let heredocEnd = "";
  for (const line of lines) {
    /** @type {boolean} */
    const continues = goesOn || heredocEnd !== "";
    if (!continues && !prompt.test(line)) continue;
    /** @type {string} */
    const command = line.replace(continues ? /^> / : prompt, "");
    typed.push(command);
    goesOn = !heredocEnd && /(?:\\|\||&&)\s*$/.test(command);
    if (!heredocEnd) heredocEnd = /(?<!<)<<-? ?["']?([A-Za-z_]\w*)/.exec(command)?.[1] ?? "";
    else if (command.trim() === heredocEnd) heredocEnd = "";
  }
  return typed;
}

/** What is typed after ">>> ", and after the "... " lines right below it. @param {string[]} lines */
function pythonStatements(lines) {
  let isTyped = false;
  const typed = lines.filter((line) => {
    isTyped = /^>>>(?: |$)/.test(line) || (isTyped && /^\.\.\.(?: |$)/.test(line));
    return isTyped;
  });
  return typed.map((line) => line.slice(">>> ".length));
}

/** A session without its prompts and its output. Any other code stays whole. @param {string} code @param {string} language */
function typedIn(code, language) {
  const lines = code.split("\n");
  const first = lines.find((line) => line.trim() && !line.startsWith("#")) ?? "";
  const isSession = SHELL_SESSION.test(language);
  let typed = lines;
  if (PYTHON.test(language) && first.startsWith(">>> ")) typed = pythonStatements(lines);
  else if (isSession ? lines.some((line) => DOLLAR.test(line)) : SHELL.test(language) && DOLLAR.test(first))
    typed = shellCommands(lines, DOLLAR);
  else if (isSession && OTHER_PROMPT.test(lines[0] ?? "") && !lines[0]?.startsWith("#"))
    typed = shellCommands(lines, OTHER_PROMPT);
  else if (isSession && first.startsWith(">>> ")) typed = pythonStatements(lines);
  return typed.join("\n");
}

/** @param {HTMLElement} pre */
function codeIn(pre) {
  const command = pre.querySelector(".run .command");
  if (command) return command.textContent;
  const copy = /** @type {HTMLElement} */ (pre.cloneNode(true));
  for (const removed of copy.querySelectorAll("del.line")) removed.remove();
  const language = /\blanguage-(\S+)/.exec(pre.querySelector("code")?.className ?? "")?.[1] ?? "";
  const code = copy.textContent.replace(/\n$/, "");
  return pre.closest(".output") ? code : typedIn(code, language);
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
function copyButton(pre) {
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
  return button;
}

/** While they show, hidden lines are text like the rest, and so are copied. @param {HTMLElement} pre */
function hiddenLinesButton(pre) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "ssg-reveal",
    textContent: script.dataset.hidden ?? "Show hidden lines",
    ariaPressed: "false",
    onclick() {
      const shows = button.ariaPressed === "false";
      button.ariaPressed = String(shows);
      for (const run of pre.querySelectorAll(".hidden-lines")) {
        const before = new Range();
        before.setStart(pre, 0);
        before.setEndBefore(run);
        // The last line that shows may lack its line end.
        const lineEnd = shows && /[^\n]$/.test(String(before)) ? "\n" : "";
        if (run.previousElementSibling?.matches(".line")) run.previousElementSibling.append(lineEnd);
        else run.before(lineEnd);
        run.textContent = shows ? run.getAttribute("data-code") : "";
      }
    },
  });
  return button;
}

/** The button has no text, so that the code is all that is copied. @param {Element} fold */
function closeFold(fold) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "ssg-fold",
    ariaLabel: fold.getAttribute("data-label"),
    onclick: () => show(button.ariaExpanded === "false"),
  });
  /** @param {boolean} isOpen */
  const show = (isOpen) => {
    button.ariaExpanded = String(isOpen);
    if (isOpen) fold.removeAttribute("hidden");
    else fold.setAttribute("hidden", "until-found");
  };
  // The browser's own search opens the fold that holds its match.
  fold.addEventListener("beforematch", () => show(true));
  fold.before(button);
  show(false);
}

for (const fold of document.querySelectorAll(".diff .folded")) closeFold(fold);

for (const pre of document.querySelector(".ssg-prose")?.querySelectorAll("pre") ?? []) {
  const buttons = [
    ...(pre.querySelector(".hidden-lines") ? [hiddenLinesButton(pre)] : []),
    ...(pre.closest(".no-copy, .mermaid") ? [] : [copyButton(pre)]),
  ];
  if (!buttons.length) continue;
  if (!pre.parentElement?.matches(".listing")) {
    const frame = Object.assign(document.createElement("div"), { className: "ssg-code" });
    pre.replaceWith(frame);
    frame.append(pre);
  }
  const row = Object.assign(document.createElement("div"), { className: "ssg-buttons" });
  if (buttons.length > 1) row.append(...buttons);
  pre.after(...(buttons.length > 1 ? [row] : buttons));
}
