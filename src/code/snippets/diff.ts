import { lazy } from "../../base/lazy.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import type { Line } from "./lines.js";

const diff = lazy<typeof import("diff")>("diff");

/** The lines of `after`, with those that it lost from `before` in their places, and the changes marked. */
export function mergeSteps(before: readonly Line[], after: readonly Line[]): Line[] {
  const textsOf = (lines: readonly Line[]): string[] => lines.map(({ text }) => text);
  const changes = diff().diffArrays(textsOf(before), textsOf(after), { maxEditLength: LIMITS.diffEdits });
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
