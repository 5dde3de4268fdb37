// Which lines of one version of a text are which of another. White space does not count.
import { diff } from "../../base/libraries.js";
import { LIMITS } from "../../base/limits.js";

export function squeezed(line: string): string {
  return line.replace(/\s+/g, "");
}

/** From the index of each line that both have to its index in `to`. */
export function mapSqueezedLines(from: readonly string[], to: readonly string[]): Map<number, number> {
  // Without the lines that only one side has, even a text that is written anew is quick to compare.
  const [left, right] = [sharedLines(from, to), sharedLines(to, from)];
  const changes = diff().diffArrays(left.texts, right.texts, { maxEditLength: LIMITS.diffEdits }) ?? [];
  const map = new Map<number, number>();
  let [inLeft, inRight] = [0, 0];
  for (const { count, added, removed } of changes) {
    for (let step = 0; !added && !removed && step < count; step++) {
      map.set(left.indexes[inLeft + step] as number, right.indexes[inRight + step] as number);
    }
    if (!added) inLeft += count;
    if (!removed) inRight += count;
  }
  return map;
}

/** Blank lines are left out too: they are all alike, and would pair lines that have nothing to do with each other. */
function sharedLines(lines: readonly string[], others: readonly string[]): { texts: string[]; indexes: number[] } {
  const inOthers = new Set(others);
  const indexes = [...lines.keys()].filter((index) => lines[index] && inOthers.has(lines[index]));
  return { indexes, texts: indexes.map((index) => lines[index] as string) };
}
