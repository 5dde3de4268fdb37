// Selects lines as mdBook does. What follows the path's colon is "", "3", "3:9", "3:", ":9" or an anchor.
import { cached, cachedFor } from "../../base/lazy.js";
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
import { unknownName, unmatchedMarkers } from "./regions.js";

const ANCHOR = /ANCHOR(_END)?:\s*([\p{L}\p{N}_-]+)/u;

/** The lines of a file's markers. */
interface Anchors {
  byName: Map<string, { start: number; end?: number }[]>;
  all: Set<number>;
  /** The ends that close nothing. */
  strays: number[];
}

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
  const { byName, all, strays } = cachedFor(snippet, "anchors", () => findAnchors(snippet));
  const named = byName.get(name);
  if (!named) throw unknownName(snippet, "anchor", name, byName.keys());
  const anchors = joinsAnchors ? named : named.slice(0, 1);
  const lines = anchors.flatMap(({ start, end = snippet.lines.length }) => span(snippet, start, end));
  const unclosed = anchors.find(({ end }) => !end);
  return {
    lines: lines.filter(({ number }) => !all.has(number)),
    warnings: unmatchedMarkers(snippet, `anchor "${name}"`, unclosed?.start, strays),
  };
}

function findAnchors({ lines }: Snippet): Anchors {
  const anchors: Anchors = { byName: new Map(), all: new Set(), strays: [] };
  for (const [index, text] of lines.entries()) {
    const [, closes, name] = (text.includes("ANCHOR") && ANCHOR.exec(text)) || [];
    if (name === undefined) continue;
    const line = index + 1;
    const last = anchors.byName.get(name)?.at(-1);
    const open = last?.end ? undefined : last;
    anchors.all.add(line);
    if (closes && open) open.end = line;
    else if (closes) anchors.strays.push(line);
    else if (!open) cached(anchors.byName, name, () => []).push({ start: line });
  }
  return anchors;
}
