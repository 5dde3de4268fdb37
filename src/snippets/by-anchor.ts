// Selects lines as mdBook does. What follows the path's colon is "", "3", "3:9", "3:", ":9" or an anchor.
import { SiteError } from "../base/diagnostics.js";
import { suggest } from "../base/text.js";
import {
  backwards,
  checkLineNumber,
  emptySelection,
  isBlank,
  type Line,
  type Selection,
  type Snippet,
  span,
} from "./lines.js";

const ANCHOR = /ANCHOR(_END)?:\s*([\p{L}\p{N}_-]+)/u;

export function selectForInclude(snippet: Snippet, selector: string, joinsAnchors: boolean): Selection {
  const range = /^(\d*)(?:(:)(\d*))?$/.exec(selector);
  const lines = range ? selectRange(snippet, range) : selectAnchor(snippet, selector, joinsAnchors);
  if (lines.every(({ text }) => isBlank(text))) throw emptySelection(snippet);
  return { lines };
}

function selectRange(snippet: Snippet, [, start, colon, end]: RegExpExecArray): Line[] {
  const first = start ? checkLineNumber(Number(start) || 1, snippet) : 1;
  const last = end ? Number(end) : start && !colon ? first : snippet.lines.length;
  if (end && last < first) throw backwards(first, last);
  return span(snippet, first, last);
}

function selectAnchor(snippet: Snippet, name: string, joinsAnchors: boolean): Line[] {
  const names = new Set<string>();
  const selected: Line[] = [];
  let isOpen = false;
  for (const [index, text] of snippet.lines.entries()) {
    const [, closes, marked] = ANCHOR.exec(text) ?? [];
    if (marked === undefined) {
      if (isOpen) selected.push({ number: index + 1, text });
      continue;
    }
    if (!closes) names.add(marked);
    if (marked !== name) continue;
    if (closes && isOpen && !joinsAnchors) break;
    isOpen = !closes;
  }
  if (names.has(name)) return selected;
  throw new SiteError("no-region", `${snippet.name} has no anchor "${name}"`, {
    hint: suggest(name, names, "anchors"),
  });
}

/** Leaves out the lines that a Rust fence hides behind "# ". A doubled "##" stands for a "#" that shows. */
export function withoutHiddenLines(code: string): string {
  return code.replace(/^[ \t]*#(?: .*)?(?:\n|$)/gm, "").replace(/^([ \t]*)##/gm, "$1#");
}
