// What a diff adds to the HTML of its lines: the words that changed, and folds around what did not.
import { escapeHtml, escapeText, unescapeHtml } from "../../base/text.js";
import { changedWords, type Stretch } from "../../code/snippets/changed-words.js";
import type { ShownLine } from "./marks.js";
import type { Folding } from "./request.js";

/** A fold takes a row itself. */
const SHORTEST_FOLD = 2;
const TAG_OR_TEXT = /<[^>]*>|[^<]+/g;

/** `highlighted` has the HTML of each line's text. */
export function withChangedWords(lines: readonly ShownLine[], highlighted: readonly string[]): string[] {
  const changed = changedWords(lines);
  return highlighted.map((html, index) => (changed.has(index) ? setApart(html, changed.get(index) ?? []) : html));
}

/** A stretch that crosses tokens gets a span inside each. */
function setApart(html: string, stretches: readonly Stretch[]): string {
  let offset = 0;
  return html.replace(TAG_OR_TEXT, (part) => {
    if (part.startsWith("<")) return part;
    const text = unescapeHtml(part);
    let marked = "";
    let copied = 0;
    for (const stretch of stretches) {
      const [start, end] = [Math.max(stretch[0] - offset, 0), Math.min(stretch[1] - offset, text.length)];
      if (start >= end) continue;
      marked += `${escapeText(text.slice(copied, start))}<span class="changed">${escapeText(text.slice(start, end))}</span>`;
      copied = end;
    }
    offset += text.length;
    return marked + escapeText(text.slice(copied));
  });
}

/** Joins the lines' elements. The theme's script closes each fold, so without it all can be read. */
export function withFolds(lines: readonly ShownLine[], elements: readonly string[], folding: Folding): string {
  const isOpen = openLines(lines, folding.context);
  let html = "";
  for (let start = 0; start < lines.length; ) {
    let end = start + 1;
    while (end < lines.length && isOpen[end] === isOpen[start]) end++;
    const run = elements.slice(start, end).join("");
    const isFold = !isOpen[start] && end - start >= SHORTEST_FOLD;
    if (isFold) html += `<span class="folded" data-label="${escapeHtml(folding.labelFor(end - start))}">${run}</span>`;
    else html += run;
    start = end;
  }
  return html;
}

/** Those near a line that is changed or that the author points at, and those that say where in the file that is. */
function openLines(lines: readonly ShownLine[], context: number): boolean[] {
  const isOpen = lines.map(({ opensChanged }) => opensChanged === true);
  let opened = 0;
  for (const [index, { mark, notes }] of lines.entries()) {
    if (!mark && !notes) continue;
    isOpen.fill(true, Math.max(opened, index - context), index + context + 1);
    opened = index + context + 1;
  }
  return opened ? isOpen : isOpen.fill(true);
}
