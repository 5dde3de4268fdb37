// Compares two versions of a text, line by line.
import { diff } from "../../base/libraries.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import { isBlank, type Line } from "./lines.js";

/** Neighbouring lines that are removed or added, from index `start` up to `end`. The removed ones come first. */
interface Block {
  start: number;
  end: number;
}

/** The lines of `after`, with those that it lost from `before` in their places, and the changes marked. */
export function mergeSteps(
  before: readonly Line[],
  after: readonly Line[],
  keyOf = (text: string): string => text,
): Line[] {
  if (!before.length) return after.map((line) => ({ ...line, mark: "added" }));
  if (!after.length) return before.map((line) => ({ ...line, mark: "removed" }));
  // No line of a file holds a line end, so a gap is like no other.
  const keysOf = (lines: readonly Line[]): string[] => lines.map(({ text, isGap }) => (isGap ? "\n" : keyOf(text)));
  const changes = diff().diffArrays(keysOf(before), keysOf(after), { maxEditLength: LIMITS.diffEdits });
  if (!changes) throw overLimit("the two steps differ in too many lines", LIMITS.diffEdits);
  let inBefore = 0;
  let inAfter = 0;
  return changes.flatMap(({ added, removed, count }): Line[] => {
    const lines = removed ? before.slice(inBefore, inBefore + count) : after.slice(inAfter, inAfter + count);
    if (!added) inBefore += count;
    if (!removed) inAfter += count;
    return added || removed ? lines.map((line) => ({ ...line, mark: added ? "added" : "removed" })) : lines;
  });
}

export function isChange({ mark }: Line): boolean {
  return mark === "added" || mark === "removed";
}

export function blocksOf(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  for (const [index, line] of lines.entries()) {
    const last = blocks.at(-1);
    if (isChange(line) && last?.end === index) last.end++;
    else if (isChange(line)) blocks.push({ start: index, end: index + 1 });
  }
  return blocks;
}

/** By how many lines a block could start earlier and say the same: it then ends as the lines above it do. */
function roomAbove(lines: readonly Line[], { start, end }: Block): number {
  if (lines[start]?.mark !== lines[end - 1]?.mark) return 0;
  const repeats = (above: Line | undefined, last: Line | undefined): boolean =>
    above !== undefined && !isChange(above) && above.text === last?.text;
  let room = 0;
  while (room < end - start && repeats(lines[start - room - 1], lines[end - room - 1])) room++;
  return room;
}

/**
 * A new function that opens as the next one does, with "@Test", is found as its body and the next one's "@Test".
 * Such a block is moved up to start after a blank line, where a reader would put it.
 */
export function withWholeBlocks(merged: readonly Line[]): Line[] {
  const lines = [...merged];
  const followsBlank = (index: number): boolean => isBlank(lines[index - 1]?.text ?? "");
  for (const { start, end } of blocksOf(merged)) {
    const room = roomAbove(lines, { start, end });
    let distance = 0;
    while (distance <= room && !followsBlank(start - distance)) distance++;
    for (let step = 1; distance <= room && step <= distance; step++) {
      const [above, last] = [lines[start - step] as Line, lines[end - step] as Line];
      lines[start - step] = { ...above, mark: last.mark };
      lines[end - step] = last.mark === "added" ? { ...above, number: last.number } : above;
    }
  }
  return lines;
}
