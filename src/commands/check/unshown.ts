// Which lines of a step's change no listing of a page shows. A file is known by its text, at whatever revision.
import { unlessRefused } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { blocksOf, isChange, mergeSteps } from "../../code/snippets/diff.js";
import { isBlank, type Line, type Snippet, wholeOf } from "../../code/snippets/lines.js";
import { visible } from "../../page/listings/by-options.js";
import { withoutMarks } from "../../page/listings/marks.js";
import type { ListingRecord } from "../../page/reader/reader.js";
import { rangesOf } from "../audit/history/ranges.js";

/** A file before and after a step. One that is not there is empty. */
export interface Edit {
  /** The index of the earlier step. */
  step: number;
  before: Snippet;
  after: Snippet;
  /** Whether a snippet of that name may be this file, and is not another that has the same text. */
  mayBeNamed(name: string): boolean;
  /** Whether a listing quotes a step before this edit, whose text the edit may have brought back. */
  isPast(listing: ListingRecord): boolean;
}

export interface Unshown {
  added: Line[];
  removed: Line[];
}

/** The numbers of the lines that the reader is shown in the later file, and is told to replace in the earlier. */
interface Known {
  later: Set<number>;
  earlier: Set<number>;
  /** The lines of each listing of the later file. */
  listings: Set<number>[];
}

export class ShownLines {
  /** By the text of the file that they quote. */
  private readonly listings = new Map<string, ListingRecord[]>();
  /** By the text of their earlier file. */
  private readonly diffs = new Map<string, ListingRecord[]>();
  /** The diffs from one step to a later one than the next, with the edits that each sums up. */
  private readonly leaps: { first: number; last: number; name: string; changes: Set<string> }[] = [];

  constructor(listings: readonly ListingRecord[], edits: readonly Edit[]) {
    const firstLeaving = new Map(edits.toReversed().map(({ before, step }) => [before.text, step]));
    const lastReaching = new Map(edits.map(({ after, step }) => [after.text, step]));
    for (const listing of listings) {
      const { earlier, snippet, lines } = listing;
      cached(this.listings, snippet.text, () => []).push(listing);
      if (!earlier) continue;
      cached(this.diffs, earlier.snippet.text, () => []).push(listing);
      const [first, last] = [firstLeaving.get(earlier.snippet.text), lastReaching.get(snippet.text)];
      if (first !== undefined && last !== undefined && first < last && earlier.snippet.text)
        this.leaps.push({ first, last, name: snippet.name, changes: new Set(lines.filter(isChange).map(keyOf)) });
    }
  }

  /** Lines such as "}" fit in many places, so what the reader knows is taken away first, and the rest is compared. */
  unshownIn(edit: Edit): Unshown {
    const known = this.knownOf(edit);
    const [before, after] = [typedLines(edit.before), typedLines(edit.after)];
    const gone = new Set([...known.earlier, ...spannedRemovals(mergeSteps(before, after), known)]);
    const leaps = this.leaps.filter(
      ({ first, last, name }) => first <= edit.step && edit.step <= last && edit.mayBeNamed(name),
    );
    const left = (lines: Line[], wanted: Line["mark"]): Line[] =>
      lines.filter((line) => line.mark === wanted && !leaps.some(({ changes }) => changes.has(keyOf(line))));
    return {
      added: left(mergeSteps(before, without(after, known.later)), "added"),
      removed: left(mergeSteps(without(before, gone), after), "removed"),
    };
  }

  private knownOf({ before, after, mayBeNamed, isPast }: Edit): Known {
    const ofLater = this.listings.get(after.text)?.filter((one) => mayBeNamed(one.snippet.name) && !isPast(one)) ?? [];
    const ofEarlier =
      this.diffs.get(before.text)?.filter(({ earlier }) => mayBeNamed(earlier?.snippet.name ?? "")) ?? [];
    // What a diff leaves unmarked is known only to a reader who has its earlier file.
    const shownBy = ({ earlier, lines }: ListingRecord): number[] => {
      const hasEarlier = !earlier || earlier.snippet.text === before.text;
      return numbersOf(lines.filter(({ mark }) => mark === "added" || (mark !== "removed" && hasEarlier)));
    };
    // A listing of a symbol or a region takes the place of what the earlier file has under that name.
    const replacedBy = ({ earlier, select }: ListingRecord): number[] =>
      numbersOf((earlier ? undefined : unlessRefused(() => select?.(before)))?.lines ?? []);
    const removedBy = ({ earlier, snippet, lines }: ListingRecord): number[] => {
      const isThisStep = snippet.text === after.text || !lines.length;
      return numbersOf(isThisStep ? (earlier?.lines ?? []) : lines.filter(({ mark }) => mark === "removed"));
    };
    const listings = ofLater.map((listing) => new Set(shownBy(listing)));
    return {
      later: new Set(listings.flatMap((numbers) => [...numbers])),
      earlier: new Set([...ofLater.flatMap(replacedBy), ...ofEarlier.flatMap(removedBy)]),
      listings,
    };
  }
}

/** Those that a reader has to type, as they are typed. */
function typedLines(snippet: Snippet): Line[] {
  return visible(wholeOf(snippet), snippet)
    .map((line) => ({ ...line, text: withoutMarks(line.text).trimEnd() }))
    .filter(({ text }) => !isBlank(text));
}

function keyOf({ mark, text }: Line): string {
  return `${mark} ${withoutMarks(text).trim()}`;
}

function numbersOf(lines: readonly Line[]): number[] {
  return lines.filter(({ isGap }) => !isGap).map(({ number }) => number);
}

function without(lines: readonly Line[], numbers: ReadonlySet<number>): Line[] {
  return lines.filter(({ number }) => !numbers.has(number));
}

/** The numbers of the removed lines whose place a listing shows: what came in their stead, or both their neighbours. */
function spannedRemovals(merged: readonly Line[], { later, listings }: Known): number[] {
  return blocksOf(merged).flatMap(({ start, end }) => {
    const lines = merged.slice(start, end);
    const [above = 0, below = 0] = [merged[start - 1]?.number, merged[end]?.number];
    const [removed, added] = [paragraphsOf(lines, "removed"), paragraphsOf(lines, "added")];
    if (listings.some((shown) => shown.has(above) && shown.has(below))) return removed.flat();
    // An edit at the end of one function and the removal of the next are one block.
    return removed.filter((_, index) => added[index]?.some((number) => later.has(number))).flat();
  });
}

/** The numbers of one side's lines, parted where a blank line lay between them. */
function paragraphsOf(lines: readonly Line[], side: Line["mark"]): number[][] {
  const ranges = rangesOf(lines.filter(({ mark }) => mark === side));
  return ranges.map(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
}
