// Selects lines as PyMdown's snippets do. What follows the path's colon is a section's name, or ranges of lines:
// "3" runs from line 3 to the end, ":9" from the start, "1:3,5:6" is two ranges, and "-2" counts from the end.
import { SiteError } from "../../base/diagnostics.js";
import { suggest } from "../../base/text.js";
import { backwards, checkLineNumber, type Line, type Selection, type Snippet, span } from "./lines.js";
import { unmatchedMarker } from "./regions.js";

/** --8<-- [start:name], anywhere in a line. After a semicolon it is text. */
export const SECTION_MARKER: RegExp = /(;*)(?<!-)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;

export function selectForSnippet(snippet: Snippet, selector: string): Selection {
  if (/^[a-z]/i.test(selector)) return selectSection(snippet, selector);
  if (!selector) return { lines: withoutSectionMarkers(span(snippet, 1, snippet.lines.length)) };
  return { lines: withoutSectionMarkers(selector.split(",").flatMap((range) => selectRange(snippet, range))) };
}

function selectRange(snippet: Snippet, range: string): Line[] {
  const { length } = snippet.lines;
  const fromStart = (written: string): number =>
    written.startsWith("-") ? length + 1 + Number(written) : Number(written);
  const [from, to] = range.split(":");
  const first = from ? checkLineNumber(fromStart(from) || 1, snippet) : 1;
  const last = to ? fromStart(to) : length;
  if (!(last >= first)) throw backwards(first, last);
  return span(snippet, first, last);
}

/** Of several sections with one name, only the first counts. */
function selectSection(snippet: Snippet, name: string): Selection {
  const markers = snippet.lines.flatMap((text, index) => {
    const [, semicolons, side = "", marked] = (text.includes("8<") && SECTION_MARKER.exec(text)) || [];
    return marked && !semicolons ? [{ line: index + 1, name: marked, opens: side.toLowerCase() === "start" }] : [];
  });
  const names = new Set(markers.filter(({ opens }) => opens).map((marker) => marker.name));
  const start = markers.find((marker) => marker.opens && marker.name === name);
  if (!start) {
    throw new SiteError("no-region", `${snippet.name} has no section "${name}"`, {
      hint: suggest(name, names, "sections"),
    });
  }
  const laterEnds = markers.filter(({ line, opens }) => line > start.line && !opens);
  const end = laterEnds.find((marker) => marker.name === name);
  const stray = end ? undefined : laterEnds.find((marker) => !names.has(marker.name));
  return {
    lines: withoutSectionMarkers(span(snippet, start.line + 1, end ? end.line - 1 : snippet.lines.length)),
    warnings: stray ? [unmatchedMarker(snippet, `section "${name}"`, stray.line)] : undefined,
  };
}

/** An escaped marker stays as it is. The next pass over the included text takes its semicolon away. */
function withoutSectionMarkers(lines: Line[]): Line[] {
  return lines.filter(({ text }) => !text.includes("8<") || SECTION_MARKER.exec(text)?.[1] !== "");
}
