// Finds the lines of a diff that were edited, and the words in them that differ.
import { diff } from "../../base/libraries.js";
import { blocksOf } from "./diff.js";
import { isBlank, type Line } from "./lines.js";

/** Offsets in a line's text. */
export type Stretch = [start: number, end: number];

const WORD = /[\p{L}\p{N}\p{M}_$]+/u;
/** A flag, or a character with its accents, its skin tone and all that is joined to it. */
const SIGN = /\p{Regional_Indicator}{2}|.(?:\p{M}|\p{Emoji_Modifier}|\u200d.)*/u;
const TOKEN = new RegExp(`${WORD.source}|${SIGN.source}`, "gsu");
/** Of their tokens, two lines must share this much to be one line before and after an edit. */
const LEAST_LIKENESS = 0.5;
/** Where one line takes the place of one other, little doubt is left. */
const LEAST_LIKENESS_OF_TWO = 0.25;
/** A larger block was written anew, and a longer line is not read word by word. */
const MOST_LINES = 120;
const LONGEST_LINE = 500;

interface Tokens {
  index: number;
  all: string[];
  /** Without spaces. */
  words: string[];
}

/** By the index of each edited line, on either side. */
export function changedWords(lines: readonly Line[]): Map<number, Stretch[]> {
  const changed = new Map<number, Stretch[]>();
  for (const { start, end } of blocksOf(lines)) {
    const side = (wanted: Line["mark"]): Tokens[] =>
      lines.slice(start, end).flatMap(({ mark, text }, offset) => {
        const all = mark === wanted && text.length <= LONGEST_LINE && !isBlank(text) && text.match(TOKEN);
        return all ? { index: start + offset, all, words: all.filter((token) => !isBlank(token)) } : [];
      });
    if (end - start > MOST_LINES || lines[start]?.mark === lines[end - 1]?.mark) continue;
    for (const [before, after] of pairsOf(side("removed"), side("added"))) {
      const changes = diff().diffArrays(before.all, after.all);
      changed.set(before.index, stretchesOf(changes.filter(({ added }) => !added)));
      changed.set(after.index, stretchesOf(changes.filter(({ removed }) => !removed)));
    }
  }
  return changed;
}

/** The likest lines are paired first, and no pair crosses another. */
function pairsOf(removed: readonly Tokens[], added: readonly Tokens[]): [Tokens, Tokens][] {
  const least = removed.length * added.length === 1 ? LEAST_LIKENESS_OF_TWO : LEAST_LIKENESS;
  const candidates = removed
    .flatMap((before) => added.map((after) => ({ before, after, likeness: likenessOf(before.words, after.words) })))
    .filter(({ likeness }) => likeness >= least)
    .sort((a, b) => b.likeness - a.likeness);
  const pairs: [Tokens, Tokens][] = [];
  for (const { before, after } of candidates) {
    const keepsOrder = ([old, now]: [Tokens, Tokens]): boolean =>
      (before.index - old.index) * (after.index - now.index) > 0;
    if (pairs.every(keepsOrder)) pairs.push([before, after]);
  }
  return pairs;
}

/** From 0 to 1. */
function likenessOf(one: readonly string[], other: readonly string[]): number {
  const unmatched = [...other];
  for (const word of one) if (unmatched.includes(word)) unmatched.splice(unmatched.indexOf(word), 1);
  return (2 * (other.length - unmatched.length)) / (one.length + other.length);
}

/** `changes` are those of one side. A space between two changed words joins them, and one beside a word is left out. */
function stretchesOf(changes: readonly { value: string[]; added: boolean; removed: boolean }[]): Stretch[] {
  const stretches: Stretch[] = [];
  let line = "";
  for (const { value, added, removed } of changes) {
    const text = value.join("");
    const start = line.length + Math.max(0, text.search(/\S/));
    const end = start + (text.trim() || text).length;
    line += text;
    if (!added && !removed) continue;
    const last = stretches.at(-1);
    if (last && isBlank(line.slice(last[1], start))) last[1] = end;
    else stretches.push([start, end]);
  }
  return stretches;
}
