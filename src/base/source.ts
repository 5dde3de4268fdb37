// Decoded files, and positions in them.
import type { Location } from "./diagnostics.js";
import { oncePer } from "./lazy.js";
import { matchAt, unicodeEscape } from "./text.js";

/** A decoded file. Its line ends are all "\n". */
export interface Source {
  /** The path from the site root, as messages show it. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** An offset in a file. `via` is the include that led to that file. */
export interface Position {
  readonly source: Source;
  readonly offset: number;
  readonly via?: Position | undefined;
}

// A pattern for a longer key could be too large to compile.
const LONGEST_KEY = 200;

export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** The index of the last of the ascending `starts` that is at most `offset`, or -1. */
export function lastAtOrBefore(starts: readonly number[], offset: number): number {
  let low = 0;
  let high = starts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export const startsOfLines = oncePer(({ text }: Source): readonly number[] => lineStarts(text));

export function locate({ source, offset }: Position): Location {
  const starts = startsOfLines(source);
  const index = Math.max(0, lastAtOrBefore(starts, offset));
  const start = starts[index] ?? 0;
  const excerpt = source.text.slice(start, (starts[index + 1] ?? source.text.length + 1) - 1);
  return { file: source.name, line: index + 1, column: offset - start + 1, excerpt };
}

/** The offset of a line and column, both counted from 1. */
export function offsetOf(text: string, line: number, column = 1): number {
  return Math.min(text.length, (lineStarts(text)[line - 1] ?? text.length) + column - 1);
}

/** Where a key of a JSON, YAML, TOML or JavaScript object is written, or the file's start. */
export function locateKey(source: Source, ...keys: string[]): Location {
  return locate(positionOfKey(source, ...keys));
}

export function positionOfKey(source: Source, ...keys: string[]): Position {
  let offset = 0;
  for (const key of keys) offset = matchAt(patternForKey(key), source.text, offset)?.index ?? offset;
  return { source, offset };
}

/** Matches `title:`, `"title" =` and the method `title(`, at the start of a member. */
function patternForKey(key: string): RegExp {
  const name = key.slice(0, LONGEST_KEY).replace(/\W/g, unicodeEscape);
  const startOfMember = String.raw`(?<=^|[\s{,])`;
  return new RegExp(String.raw`${startOfMember}["']?${name}["']?[ \t]*[:=(]`, "g");
}
