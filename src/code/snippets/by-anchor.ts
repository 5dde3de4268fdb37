// Selects lines as mdBook does. What follows the path's colon is "", "3", "3:9", "3:", ":9" or an anchor.
import { cached, cachedFor } from "../../base/lazy.js";
import { backwards, checkLineNumber, emptySelection, isBlank, type Selection, type Snippet, span } from "./lines.js";
import { type Marked, selectMarked } from "./regions.js";

const ANCHOR = /ANCHOR(_END)?:\s*([\p{L}\p{N}_-]+)/u;

export function selectForInclude(snippet: Snippet, selector: string, joinsAnchors: boolean): Selection {
  const range = /^(\d*)(?:(:)(\d*))?$/.exec(selector);
  const selection = range ? selectRange(snippet, range) : selectAnchor(snippet, selector, joinsAnchors);
  if (selection.lines.every(({ text }) => isBlank(text))) throw emptySelection(snippet);
  return selection;
}

function selectRange(snippet: Snippet, [, start, colon, end]: RegExpExecArray): Selection {
  const first = start ? checkLineNumber(Number(start) || 1, snippet) : 1;
  const last = end ? Number(end) : start && !colon ? first : snippet.lines.length;
  if (end && last < first) throw backwards(first, last);
  return { lines: span(snippet, first, last) };
}

function selectAnchor(snippet: Snippet, name: string, joinsAnchors: boolean): Selection {
  const anchors = cachedFor(snippet, "anchors", () => findAnchors(snippet));
  const { lines, warnings } = selectMarked(snippet, anchors, "anchor", name, joinsAnchors);
  return { lines: lines.filter(({ text }) => !text.includes("ANCHOR") || !ANCHOR.test(text)), warnings };
}

function findAnchors({ lines }: Snippet): Marked {
  const anchors: Marked = { byName: new Map(), strays: [] };
  for (const [index, text] of lines.entries()) {
    const [, closes, name] = (text.includes("ANCHOR") && ANCHOR.exec(text)) || [];
    if (name === undefined) continue;
    const line = index + 1;
    const last = anchors.byName.get(name)?.at(-1);
    const open = last?.end ? undefined : last;
    if (closes && open) open.end = line;
    else if (closes) anchors.strays.push(line);
    else if (!open) cached(anchors.byName, name, () => []).push({ start: line });
  }
  return anchors;
}
