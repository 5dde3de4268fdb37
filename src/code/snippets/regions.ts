// Selects a named region, and takes markers out of a listing.
import { SiteError } from "../../base/diagnostics.js";
import { cached, oncePer } from "../../base/lazy.js";
import { lastAtOrBefore } from "../../base/source.js";
import { indentationOf, suggest } from "../../base/text.js";
import { groupBy } from "../../base/values.js";
import { type Line, type Selection, type Snippet, span } from "./lines.js";
import { mayHoldMarker } from "./markers.js";
import { isOrdinaryComment, type PlacedMarker, pairedMarkers, withoutRemark } from "./pairing.js";

/** A file's markers, arranged so that a page may take any number of regions from it. */
interface Regions {
  markers: PlacedMarker[];
  byName: Map<string, PlacedMarker[]>;
  /** By the name alone, the starts in which text follows it. */
  byShortName: Map<string, PlacedMarker[]>;
  /** The lines of the ends that close nothing. */
  strays: number[];
  /** Whether some start lacks an end, so that it may be a sentence. */
  isInDoubt: boolean;
}

/** `lines` come from `snippet`. The whole file is needed to tell a marker from a comment that looks like one. */
export function withoutMarkers(lines: readonly Line[], snippet: Snippet): Line[] {
  return lines.flatMap((line) => {
    const marker = mayHoldMarker(line.text) ? markersOf(snippet).get(line.number) : undefined;
    return marker ? codeBeside(marker, line) : [line];
  });
}

const markersOf = oncePer((snippet: Snippet): Map<number, PlacedMarker> => {
  const markers = regionsIn(snippet).markers.filter((marker) => !isOrdinaryComment(marker));
  return new Map(markers.map((marker) => [marker.line, marker]));
});

/** What is left of a marker's line, if anything. */
function codeBeside({ codeBefore, codeAfter }: PlacedMarker, line: Line): Line[] {
  const code = `${codeBefore} ${codeAfter}`.trim();
  return code ? [{ ...line, text: line.text.slice(0, indentationOf(line.text)) + code }] : [];
}

/**
 * The lines of every region of that name, in order. A region that is never closed runs to the end of the file.
 * Its own markers are left out. Those of other regions stay, for `withoutMarkers`.
 */
export function selectRegion(snippet: Snippet, name: string): Selection {
  // A name of several words may have been taken for a sentence, and being asked for speaks against that.
  const wasSearched = regionsIn(snippet).isInDoubt && /\s/.test(name);
  const { markers, byName, byShortName, strays } = wasSearched ? findRegions(snippet, name) : regionsIn(snippet);
  const starts = byName.get(name) ?? byShortName.get(name);
  if (!starts) {
    const names = markers.filter((marker) => marker.opens && marker.name && !isSentence(marker)).map((one) => one.name);
    throw unknownName(snippet, "region", name, names);
  }
  const unclosed = starts.find(({ partner }) => !partner)?.line;
  const warnings = unmatchedMarkers(snippet, `region "${name}"`, unclosed, strays);
  return { lines: linesInside(starts, snippet), warnings, wasSearched };
}

/** The lines of a file's markers, in a notation that pairs them by rules of its own. */
export interface Marked {
  byName: Map<string, { start: number; end?: number }[]>;
  /** The ends that close nothing. */
  strays: number[];
}

/** The lines inside the first region of a name or, if it `joins`, all. `noun` is the notation's word for a region. */
export function selectMarked(snippet: Snippet, marked: Marked, noun: string, name: string, joins = false): Selection {
  const named = marked.byName.get(name);
  if (!named) throw unknownName(snippet, noun, name, marked.byName.keys());
  const parts = joins ? named : named.slice(0, 1);
  const lines = parts.flatMap(({ start, end }) => span(snippet, start + 1, end ? end - 1 : snippet.lines.length));
  const unclosed = parts.find(({ end }) => !end)?.start;
  return { lines, warnings: unmatchedMarkers(snippet, `${noun} "${name}"`, unclosed, marked.strays) };
}

function unknownName(snippet: Snippet, noun: string, name: string, names: Iterable<string>): SiteError {
  return new SiteError("no-region", `${snippet.name} has no ${noun} "${name}"`, {
    hint: suggest(name, names, `${noun}s`),
  });
}

/** The warning for a region that starts on the line `unclosed` and is never closed, where a later end closes nothing. */
function unmatchedMarkers(
  { name, lines }: Snippet,
  what: string,
  unclosed: number | undefined,
  strays: readonly number[],
): Selection["warnings"] {
  const stray = unclosed && strays[lastAtOrBefore(strays, unclosed) + 1];
  if (!stray) return undefined;
  const message = `the ${what} of ${name} is never closed, so the listing runs to the end of the file`;
  const written = lines[stray - 1]?.trim().slice(0, 200);
  const hint = `"${written}" on line ${stray} closes nothing. If it should close this one, correct it`;
  return [{ code: "unmatched-marker", message, hint }];
}

const regionsIn = oncePer((snippet: Snippet): Regions => findRegions(snippet));

function findRegions({ lines }: Snippet, wanted?: string): Regions {
  const markers = pairedMarkers(lines, wanted);
  const starts = markers.filter(({ opens }) => opens);
  const byName = groupBy(starts, ({ name }) => name);
  const byShortName: Regions["byShortName"] = new Map();
  for (const start of starts) {
    for (const name of shortNamesOf(start)) cached(byShortName, name, () => []).push(start);
  }
  const strays = markers.filter(isStrayEnd).map(({ line }) => line);
  return { markers, byName, byShortName, strays, isInDoubt: starts.some(({ partner }) => !partner) };
}

/** Either punctuation sets the text off from the name, or the end repeats the name alone. */
function shortNamesOf({ name, partner }: PlacedMarker): Set<string> {
  const isRepeated = partner !== undefined && name.startsWith(`${partner.name} `);
  return new Set([withoutRemark(name), ...(isRepeated ? [partner.name] : [])]);
}

function isSentence(marker: PlacedMarker): boolean {
  return isOrdinaryComment(marker) && /\s/.test(marker.name);
}

function isStrayEnd(marker: PlacedMarker): boolean {
  return !marker.opens && !marker.partner && !(marker.mayBeProse && marker.name);
}

function linesInside(starts: readonly PlacedMarker[], snippet: Snippet): Line[] {
  const ownMarkers = new Map<number, PlacedMarker>();
  for (const start of starts) {
    ownMarkers.set(start.line, start);
    if (start.partner) ownMarkers.set(start.partner.line, start.partner);
  }
  const selected: Line[][] = [];
  let taken = 0;
  for (const { line, partner, codeAfter } of starts) {
    // Code on a marker's line belongs to the region if it lies between the two comments.
    const first = codeAfter ? line : line + 1;
    const last = partner ? partner.line - (partner.codeBefore ? 0 : 1) : snippet.lines.length;
    selected.push(span(snippet, Math.max(first, taken + 1), last));
    taken = Math.max(taken, last);
  }
  return selected.flat().flatMap((line) => {
    const marker = ownMarkers.get(line.number);
    return marker ? codeBeside(marker, line) : [line];
  });
}
