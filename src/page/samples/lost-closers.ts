// A fence that lacks its closing line takes that of a later fence, and all the prose between them is its text.
// To write over that text would lose it.
import { splitLines } from "../../base/text.js";
import { groupBy } from "../../base/values.js";
import { markerAt } from "./fence.js";
import type { Sample } from "./sample.js";

/** What may stand before a fence on its line: indentation, the signs of quotes, a list's marker. */
const BEFORE_MARKER = /^[\s>]*(?:(?:[-*+]|\d{1,9}[.)])\s+)?/;

/**
 * The fences that seem to have taken another's closer. Either the later fence's opening line is in their text or, if it
 * named no language, it closed them, and what should be closing lines now open fences that end badly in their turn.
 */
export function fencesWithLostClosers(fences: readonly Sample[]): Sample[] {
  const fenced = fences.filter(({ at }) => markerAt(at));
  return [...groupBy(fenced, ({ at }) => at.source).values()].flatMap((ofFile) => {
    const lastStray = ofFile.findLastIndex((one) => isBare(one) && (!one.closerAt || holdsOpener(one)));
    return ofFile.filter((one, index) => index < lastStray || holdsOpener(one));
  });
}

/** How many more backticks or tildes the fence needs, so that none of these lines looks like a marker of its own. */
export function signsLacking({ at }: Sample, lines: readonly string[]): number {
  const sign = at.source.text.charAt(at.offset);
  const signsIn = (line: string): number => line.replace(BEFORE_MARKER, "").search(new RegExp(`[^${sign}]|$`));
  const longest = lines.reduce((most, line) => Math.max(most, signsIn(line)), 0);
  return longest + 1 - markerAt(at).length;
}

function holdsOpener(fence: Sample): boolean {
  return !fence.isQuoted && signsLacking(fence, splitLines(fence.code)) > 0;
}

function isBare({ label, options }: Sample): boolean {
  return !label && !options.size;
}
