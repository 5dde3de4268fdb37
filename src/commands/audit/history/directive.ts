// An include as its page has it: where its file and its numbers are written, and how they would read once mended.
import path from "node:path";
import type { Location } from "../../../base/diagnostics.js";
import type { Edit } from "../../../base/edits.js";
import type { Source } from "../../../base/source.js";
import type { Range } from "../../../code/snippets/lines.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import { lineOf } from "../../../page/samples/sample.js";
import type { Versions } from "./ranges.js";

const MOST_LINES = 30;
/** A number in a name or a title is no line's, and those of an emphasis are mended on their own. */
const LINE_NUMBER =
  /(?:highlight|hl_lines|title)=(?:"[^"]*"|'[^']*')|\b(?:hl|title)\[[^\]]*\]|(?<![\p{L}_\d])\d+(?![\p{L}_\d])/gu;

export function fileNameOf({ snippet, kind }: ListingRecord): string {
  const name = path.posix.basename(snippet.name);
  return kind === "output" ? name.replace(/\.out$/, "") : name;
}

export function numbersInSelector(listing: ListingRecord): string[] {
  return listing.call.split(fileNameOf(listing)).slice(1).join("").match(/\d+/g) ?? [];
}

/** A directive may run over several lines. This is the one with the selector's numbers, or else with the file's name. */
export function placeOfInclude(listing: ListingRecord, source: Source): Location {
  const { at } = listing;
  const numbers = numbersInSelector(listing);
  const hasName = ({ excerpt = "" }: Location): boolean => excerpt.includes(fileNameOf(listing));
  const hasNumbers = ({ excerpt = "" }: Location): boolean => numbers.every((number) => excerpt.includes(number));
  if (hasName(at) && hasNumbers(at)) return at;
  const below = Array.from({ length: MOST_LINES }, (_, index) => lineOf(source, (at.line ?? 1) + index));
  const end = below.findIndex(({ excerpt }) => !excerpt?.trim());
  const lines = end < 0 ? below : below.slice(0, end);
  const withNumbers = lines.filter(hasNumbers);
  return withNumbers.find(hasName) ?? (numbers.length ? withNumbers[0] : undefined) ?? at;
}

/** The edits of the include's line that give today's numbers for those ranges of its file. None if a range is all gone. */
export function renumbering(line: string, listing: ListingRecord, ranges: Range[], versions: Versions): Edit[] {
  const name = fileNameOf(listing);
  const afterName = line.includes(name) ? line.lastIndexOf(name) + name.length : 0;
  const written = [...line.matchAll(LINE_NUMBER)].filter((found) => found.index >= afterName && /^\d/.test(found[0]));
  const today = new Map<number, number>();
  for (const range of ranges) {
    const now = versions.follow(range);
    if (!now) return [];
    for (const end of [0, 1] as const) {
      // A listing drops the blank lines at its ends, so the number that is written may lie a little further out.
      const number = [0, -1, 1, -2, 2]
        .map((by) => range[end] + by)
        .find((near) => written.some(([found]) => Number(found) === near));
      if (number !== undefined) today.set(number, number + now[end] - range[end]);
    }
  }
  return written.flatMap(({ 0: found, index }) => {
    const number = today.get(Number(found));
    return number === undefined ? [] : { start: index, end: index + found.length, text: String(number) };
  });
}
