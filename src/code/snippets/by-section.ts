// Selects lines as PyMdown's snippets do. What follows the path's colon is a section's name, or ranges of lines:
// "3" runs from line 3 to the end, ":9" from the start, "1:3,5:6" is two ranges, and "-2" counts from the end.
import { cachedFor } from "../../base/lazy.js";
import { backwards, checkLineNumber, type Range, type Selection, type Snippet, spans, wholeOf } from "./lines.js";
import { type Marked, selectMarked } from "./regions.js";

/** --8<-- [start:name], anywhere in a line. After a semicolon it is text. */
export const SECTION_MARKER: RegExp = /(;*)(?<!-)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;

export function selectForSnippet(snippet: Snippet, selector: string): Selection {
  const selection = /^[a-z]/i.test(selector) ? selectSection(snippet, selector) : selectRanges(snippet, selector);
  // An escaped marker stays as it is. The next pass over the included text takes its semicolon away.
  const lines = selection.lines.filter(({ text }) => !text.includes("8<") || SECTION_MARKER.exec(text)?.[1] !== "");
  return { ...selection, lines };
}

function selectRanges(snippet: Snippet, selector: string): Selection {
  if (!selector) return { lines: wholeOf(snippet) };
  const ranges = selector.split(",").map((range) => rangeOf(snippet, range));
  return { lines: spans(snippet, ranges).flat() };
}

function rangeOf(snippet: Snippet, range: string): Range {
  const { length } = snippet.lines;
  const fromStart = (written: string): number =>
    written.startsWith("-") ? length + 1 + Number(written) : Number(written);
  const [from, to] = range.split(":");
  const first = from ? checkLineNumber(fromStart(from) || 1, snippet) : 1;
  const last = to ? fromStart(to) : length;
  if (!(last >= first)) throw backwards(first, last);
  return [first, last];
}

function selectSection(snippet: Snippet, name: string): Selection {
  const sections = cachedFor(snippet, "sections", () => findSections(snippet));
  return selectMarked(snippet, sections, "section", name);
}

/** Of several sections with one name, only the first counts. An end is stray if no section has its name. */
function findSections({ lines }: Snippet): Marked {
  const byName: Marked["byName"] = new Map();
  const earlyEnds: { name: string; line: number }[] = [];
  for (const [index, text] of lines.entries()) {
    const [, semicolons, side = "", name] = (text.includes("8<") && SECTION_MARKER.exec(text)) || [];
    if (!name || semicolons) continue;
    const section = byName.get(name)?.[0];
    if (side.toLowerCase() === "start") byName.set(name, [section ?? { start: index + 1 }]);
    else if (section) section.end ??= index + 1;
    else earlyEnds.push({ name, line: index + 1 });
  }
  return { byName, strays: earlyEnds.filter(({ name }) => !byName.has(name)).map(({ line }) => line) };
}
