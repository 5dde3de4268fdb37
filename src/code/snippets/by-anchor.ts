// Selects lines as mdBook does. What follows the path's colon is "", "3", "3:9", "3:", ":9" or an anchor.
import { SiteError } from "../../base/diagnostics.js";
import { suggest } from "../../base/text.js";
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
import { unmatchedMarker } from "./regions.js";

const ANCHOR = /ANCHOR(_END)?:\s*([\p{L}\p{N}_-]+)/u;

export function selectForInclude(snippet: Snippet, selector: string, joinsAnchors: boolean): Selection {
  const range = /^(\d*)(?:(:)(\d*))?$/.exec(selector);
  const selection = range ? { lines: selectRange(snippet, range) } : selectAnchor(snippet, selector, joinsAnchors);
  if (selection.lines.every(({ text }) => isBlank(text))) throw emptySelection(snippet);
  return selection;
}

function selectRange(snippet: Snippet, [, start, colon, end]: RegExpExecArray): Line[] {
  const first = start ? checkLineNumber(Number(start) || 1, snippet) : 1;
  const last = end ? Number(end) : start && !colon ? first : snippet.lines.length;
  if (end && last < first) throw backwards(first, last);
  return span(snippet, first, last);
}

function selectAnchor(snippet: Snippet, name: string, joinsAnchors: boolean): Selection {
  const names = new Set<string>();
  const open = new Set<string>();
  const lines: Line[] = [];
  let strayLine: number | undefined;
  for (const [index, text] of snippet.lines.entries()) {
    const [, closes, marked] = ANCHOR.exec(text) ?? [];
    if (marked === undefined) {
      if (open.has(name)) lines.push({ number: index + 1, text });
    } else if (!closes) {
      names.add(marked);
      open.add(marked);
    } else if (!open.delete(marked)) {
      if (open.has(name)) strayLine ??= index + 1;
    } else if (marked === name) {
      strayLine = undefined;
      if (!joinsAnchors) break;
    }
  }
  if (!names.has(name)) {
    throw new SiteError("no-region", `${snippet.name} has no anchor "${name}"`, {
      hint: suggest(name, names, "anchors"),
    });
  }
  return { lines, warnings: strayLine ? [unmatchedMarker(snippet, `anchor "${name}"`, strayLine)] : undefined };
}
