// A listing's HTML. The text of its <pre> is the code and nothing else: numbers, signs and badges are drawn by CSS.
import { escapeHtml, escapeText } from "../../base/text.js";
import type { Line } from "../../code/snippets/lines.js";
import { markedForColour } from "./colour-later.js";
import { withChangedWords, withFolds } from "./diff-html.js";
import { hiddenHtml } from "./hidden.js";
import { highlight } from "./highlight.js";
import type { ShownLine } from "./marks.js";
import type { Display, Request } from "./request.js";

export interface Figure {
  kind: Request["kind"];
  /** The quoted file's path from the site root. */
  source: string | undefined;
  title: string;
  link: string | undefined;
  language: string;
  display: Display;
  /** Whether the thread that writes the page will highlight what this one need not. */
  isColouredLater?: boolean | undefined;
}

const ELEMENTS = { emphasised: "mark", added: "ins", removed: "del" };

/** `noteLabel` is the word by which a screen reader calls a badge. */
export function figureHtml(figure: Figure, lines: readonly ShownLine[], noteLabel = ""): string {
  const { kind, source, title, link, language } = figure;
  const { isNumbered, hasCopyButton = true, status } = figure.display;
  const classes = `listing${kind === "code" ? "" : ` ${kind}`}${hasCopyButton ? "" : " no-copy"}`;
  const label = link ? `<a href="${escapeHtml(link)}">${escapeHtml(title)}</a>` : escapeHtml(title);
  const caption = title && `<figcaption>${label}${statusHtml(status)}</figcaption>`;
  const pre = `<pre${source ? ` data-source="${escapeHtml(source)}"` : ""}${isNumbered ? ' class="numbered"' : ""}>`;
  const hasLineElements = isNumbered || lines.some(({ mark, notes, isGap }) => mark || notes || isGap);
  const code = hasLineElements ? linesHtml(figure, lines, noteLabel) : bareLinesHtml(figure, lines, textOfLines(lines));
  return `<figure class="${classes}">${caption}${pre}${codeHtml(code, language)}</pre></figure>`;
}

/** For a file of which a diff has no lines to show. */
export function namedFileHtml(title: string, status: string): string {
  return `<p class="listing diff named">${escapeHtml(title)}${statusHtml(status)}</p>`;
}

function statusHtml(status: string | undefined): string {
  return status ? ` <span class="status">${escapeHtml(status)}</span>` : "";
}

/** A block that has no file, caption or marks looks as CommonMark says. */
export function plainBlockHtml(figure: Figure, lines: readonly ShownLine[], code: string): string {
  return `<pre>${codeHtml(bareLinesHtml(figure, lines, code), figure.language)}</pre>`;
}

export function textOfLines(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join("\n");
}

function codeHtml(html: string, language: string): string {
  return language ? `<code class="language-${escapeHtml(language)}">${html}</code>` : `<code>${html}</code>`;
}

/** `code` is the text of the lines. */
function bareLinesHtml({ language, isColouredLater }: Figure, lines: readonly ShownLine[], code: string): string {
  if (isColouredLater && language) return markedForColour(withHiddenElements(escapeText(code), lines));
  return withHiddenElements(highlight(code, language), lines);
}

function withHiddenElements(html: string, lines: readonly ShownLine[]): string {
  if (!lines.some(({ hiddenBefore, hiddenAfter }) => hiddenBefore || hiddenAfter)) return html;
  const withHidden = html.split("\n").map((line, index) => hiddenHtml(lines[index]?.hiddenBefore) + line);
  return withHidden.join("\n") + hiddenHtml(lines.at(-1)?.hiddenAfter);
}

function linesHtml({ kind, language, display }: Figure, lines: readonly ShownLine[], noteLabel: string): string {
  const { isNumbered, folding } = display;
  const highlighted = highlightEach(lines, language);
  const texts = kind === "diff" ? withChangedWords(lines, highlighted) : highlighted;
  const html = lines.map(({ number, mark, tone, isGap, notes = [], hiddenBefore }, index) => {
    const element = mark ? ELEMENTS[mark] : "span";
    // A line that a diff removes is in the other file, so it has no number in this one.
    const hasNumber = isNumbered && !isGap && !(kind === "diff" && mark === "removed");
    const classes = `line${tone ? ` ${tone}` : ""}${isGap ? " gap" : ""}`;
    const open = `<${element} class="${classes}"${hasNumber ? ` data-line="${number}"` : ""}>`;
    const badges = notes.map((note) => badgeHtml(note, noteLabel)).join("");
    return `${hiddenHtml(hiddenBefore)}${open}${texts[index]}${badges}${index < lines.length - 1 ? "\n" : ""}</${element}>`;
  });
  return (folding ? withFolds(lines, html, folding) : html.join("")) + hiddenHtml(lines.at(-1)?.hiddenAfter);
}

/** Each side of a change is highlighted as the program that it is, or a removed quote would colour the added lines. */
function highlightEach(lines: readonly Line[], language: string): string[] {
  const sideWithout = (left: Line["mark"]): Iterator<string> => {
    const code = textOfLines(lines.filter(({ mark }) => mark !== left));
    return highlight(code, language).split("\n").values();
  };
  const after = sideWithout("removed");
  const before = lines.some(({ mark }) => mark === "removed") ? sideWithout("added") : undefined;
  return lines.map(({ mark }) => {
    const old = mark === "added" ? undefined : before?.next().value;
    return mark === "removed" ? old : after.next().value;
  });
}

function badgeHtml({ number, id }: { number: number; id: string }, label: string): string {
  return `<a class="code-note" href="#${id}" data-note="${number}" aria-label="${escapeHtml(label)} ${number}"></a>`;
}
