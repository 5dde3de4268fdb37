// Which lines of a step's change no listing of a page shows. A file is known by its text, whatever its path or revision.
import { unlessRefused } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { type Block, blocksOf, isChange, mergeSteps, roomAbove } from "../../code/snippets/diff.js";
import { isBlank, type Line, type Snippet, wholeOf } from "../../code/snippets/lines.js";
import { visible } from "../../page/listings/by-options.js";
import { withoutMarks } from "../../page/listings/marks.js";
import type { ListingRecord } from "../../page/reader/reader.js";

/** A file before and after a step. One that is not there is empty. */
export interface Edit {
  /** The index of the earlier step. */
  step: number;
  before: Snippet;
  after: Snippet;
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
  private readonly leaps: { first: number; last: number; changes: Set<string> }[] = [];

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
        this.leaps.push({ first, last, changes: new Set(lines.filter(isChange).map(keyOf)) });
    }
  }

  unshownIn(edit: Edit): Unshown {
    const known = this.knownOf(edit);
    const leaps = this.leaps.filter(({ first, last }) => first <= edit.step && edit.step <= last);
    const merged = mergeSteps(typedLines(edit.before), typedLines(edit.after));
    const lines = blocksOf(merged)
      .flatMap((block) => unshownOf(merged, block, known))
      .filter((line) => !leaps.some(({ changes }) => changes.has(keyOf(line))));
    return {
      added: lines.filter(({ mark }) => mark === "added"),
      removed: lines.filter(({ mark }) => mark !== "added"),
    };
  }

  private knownOf({ before, after }: Edit): Known {
    const ofLater = this.listings.get(after.text) ?? [];
    // What a diff leaves unmarked is known only to a reader who has its earlier file.
    const shownBy = ({ earlier, lines }: ListingRecord): number[] =>
      numbersOf(
        lines.filter(
          ({ mark }) => mark === "added" || (mark !== "removed" && (!earlier || earlier.snippet.text === before.text)),
        ),
      );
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
      earlier: new Set([...ofLater.flatMap(replacedBy), ...(this.diffs.get(before.text) ?? []).flatMap(removedBy)]),
      listings,
    };
  }
}

/** Those that a reader has to type, as they are typed. */
function typedLines(snippet: Snippet): Line[] {
  const lines = visible(wholeOf(snippet), snippet).map((line) => ({
    ...line,
    text: withoutMarks(line.text).trimEnd(),
  }));
  return lines.filter(({ text }) => !isBlank(text));
}

function keyOf({ mark, text }: Line): string {
  return `${mark} ${withoutMarks(text).trim()}`;
}

function numbersOf(lines: readonly Line[]): number[] {
  return lines.filter(({ isGap }) => !isGap).map(({ number }) => number);
}

function unshownOf(merged: readonly Line[], block: Block, known: Known): Line[] {
  const lines = merged.slice(block.start, block.end);
  const added = lines.filter(({ mark }) => mark === "added");
  const unshown = added.filter(({ number }) => !known.later.has(number));
  const [above, below] = [merged[block.start - 1], merged[block.end]];
  const isSpanned = added.length
    ? unshown.length < added.length
    : known.listings.some((shown) => above && below && shown.has(above.number) && shown.has(below.number));
  const gone = isSpanned ? [] : lines.filter(({ mark, number }) => mark === "removed" && !known.earlier.has(number));
  // A block that ends as the lines above it do may have been shown with those in place of its own last ones.
  const room = roomAbove(merged, block);
  const isInOtherPlace = (missing: Line[]): boolean =>
    missing.length <= room &&
    missing.every((line, index) => line === lines.at(index - missing.length)) &&
    (!added.length ||
      merged.slice(block.start - missing.length, block.start).every(({ number }) => known.later.has(number)));
  const missing = [...gone, ...unshown];
  return missing.length < lines.length && isInOtherPlace(missing) ? [] : missing;
}
