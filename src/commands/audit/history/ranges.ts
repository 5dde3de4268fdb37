// Follows ranges of lines from an old version of a text to today's.
import { groupBy } from "../../../base/values.js";
import type { Line, Range } from "../../../code/snippets/lines.js";
import { mapSqueezedLines, squeezed } from "../../../project/git/line-map.js";
import { sharedEnds } from "../misspelt/likeness.js";

/** A line that a range has lost or gained, by its numbers then and now. */
export interface Stray {
  text: string;
  before: number;
  now: number;
  isLost: boolean;
}

const COMMENT = /^\s*(?:\/\/|#(?![\w[!])|\/\*|\*(?:\s|\/|$)|--\s|<!--|;)/;
const LEAST_LETTERS = 4;
const FARTHEST_NEIGHBOUR = 5;
const LEAST_SHARE_KEPT = 0.8;

export function isIn(ranges: readonly Range[], line: number): boolean {
  return ranges.some(([first, last]) => line >= first && line <= last);
}

export function rangesOf(lines: readonly Line[]): Range[] {
  const ranges: Range[] = [];
  for (const number of [...new Set(lines.map((line) => line.number))].sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges;
}

export class Versions {
  private readonly texts: readonly string[];
  private readonly old: string[];
  private readonly present: string[];
  /** From a line's old number to today's. */
  private readonly numbers = new Map<number, number>();
  /** The lines of today that the old text has word for word. */
  private readonly taken: ReadonlySet<number>;

  constructor(old: readonly string[], present: readonly string[]) {
    this.texts = old;
    this.old = old.map(squeezed);
    this.present = present.map(squeezed);
    for (const [from, to] of mapSqueezedLines(this.old, this.present)) this.numbers.set(from + 1, to + 1);
    // A comparison sees a line that has changed places with others as one that is gone.
    const inPresent = groupBy(this.present.keys(), (index) => this.present[index]);
    for (const [text, [from, ...others]] of groupBy(this.old.keys(), (index) => this.old[index])) {
      const [to, ...rivals] = inPresent.get(text) ?? [];
      if (text && to !== undefined && !others.length && !rivals.length) this.numbers.set(from + 1, to + 1);
    }
    this.taken = new Set(this.numbers.values());
    // A line that has had a small edit is still that line.
    const edited = this.old.map((text, index) => ({ text, before: index + 1, now: this.numberNow(index + 1) }));
    for (const { text, before, now } of edited) {
      if (now && areAlike(text, this.present[now - 1] ?? "")) this.numbers.set(before, now);
    }
  }

  /** The lines that have left the ranges or come into them, lost ones first. Those that are written anew are neither. */
  strays(old: readonly Range[], present: readonly Range[]): Stray[] {
    const strays = [...this.numbers]
      .filter(([before, now]) => isIn(old, before) !== isIn(present, now))
      .map(([before, now]) => ({ text: this.texts[before - 1] ?? "", before, now, isLost: isIn(old, before) }));
    return strays.sort((a, b) => Number(b.isLost) - Number(a.isLost) || a.before - b.before);
  }

  /** Whether a line is code with some substance that cannot be taken for another, alone or with its neighbours. */
  isTelling({ text, before, now }: Stray): boolean {
    if (COMMENT.test(text) || text.replace(/[^\p{L}\d]/gu, "").length < LEAST_LETTERS) return false;
    return [0, 1].some((reach) => isUnique(this.old, before, reach) && isUnique(this.present, now, reach));
  }

  /** Where a range's lines are today. Undefined if they are all gone. */
  follow([first, last]: Range): Range | undefined {
    const kept = [...this.numbers].filter(([before]) => before >= first && before <= last).map(([, now]) => now);
    const ends = [this.numberNow(first), this.numberNow(Math.min(last, this.old.length))];
    const all = [...kept, ...ends.filter((end) => end !== undefined)];
    return all.length ? [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))] : undefined;
  }

  /** A line that is edited or blank is found by the nearest one that is not, if what stands there is of its kind. */
  private numberNow(line: number): number | undefined {
    const isBlank = !this.old[line - 1];
    for (let distance = 0; distance <= FARTHEST_NEIGHBOUR; distance++) {
      for (const neighbour of [line - distance, line + distance]) {
        const now = this.numbers.get(neighbour);
        if (now === undefined) continue;
        if (distance === 0) return now;
        const guess = now + line - neighbour;
        const text = this.present[guess - 1];
        if (text !== undefined && !text === isBlank && !this.taken.has(guess)) return guess;
      }
    }
    return undefined;
  }
}

/** Whether what two lines start and end with is most of both. */
function areAlike(one: string, other: string): boolean {
  const [start, end] = sharedEnds(one, other);
  return one !== "" && other !== "" && start + end >= LEAST_SHARE_KEPT * Math.max(one.length, other.length);
}

function isUnique(lines: readonly string[], line: number, reach: number): boolean {
  const offsets = reach ? [-1, 0, 1] : [0];
  const isAlike = (index: number): boolean => offsets.every((by) => lines[index + by] === lines[line - 1 + by]);
  return !lines.some((_, index) => index !== line - 1 && isAlike(index));
}
