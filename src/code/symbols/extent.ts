// The lines that a declaration's listing covers, besides those of the declaration itself.
import { indentationOf } from "../../base/text.js";
import { isBlank } from "../snippets/lines.js";
import type { Extent } from "./declaration.js";

/** A comment or attribute that has its lines to itself, and so belongs to what follows. */
export interface Preamble {
  first: number;
  last: number;
  isComment: boolean;
  /** For a comment that is the last thing in a block: its column. It does not speak of less indented code. */
  columnInBlock?: number | undefined;
}

export interface Surroundings {
  lines: readonly string[];
  /** By their last lines. */
  preambles: ReadonlyMap<number, Preamble>;
  /** For the line of each #if, #elif, #else and #endif, the lines of all that belong together. */
  conditionals?: ReadonlyMap<number, readonly number[]> | undefined;
}

export function extentOf(first: number, last: number, surroundings: Surroundings): Extent {
  const extent: Extent = { first, last, docLines: [] };
  do takePreambles(extent, surroundings);
  while (completeConditional(extent, surroundings));
  return extent;
}

export function lineNumbers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function takePreambles(extent: Extent, { lines, preambles }: Surroundings): void {
  const indentation = indentationOf(lines[extent.first - 1]);
  for (let above = preambles.get(extent.first - 1); above; above = preambles.get(extent.first - 1)) {
    if ((above.columnInBlock ?? 0) > indentation) return;
    if (above.isComment) for (const line of lineNumbers(above.first, above.last)) extent.docLines.push(line);
    extent.first = above.first;
  }
}

/** A listing that holds an #endif takes its #if too, and the reverse, unless other code lies between. */
function completeConditional(extent: Extent, { lines, conditionals }: Surroundings): boolean {
  if (!conditionals?.size) return false;
  const { first, last } = extent;
  const isBlankBetween = (above: number, below: number): boolean => lines.slice(above, below - 1).every(isBlank);
  for (let line = first; line <= last; line++) {
    const directives = conditionals.get(line);
    if (!directives) continue;
    const above = directives.findLast((directive) => directive < extent.first);
    const below = directives.find((directive) => directive > extent.last);
    if (above && isBlankBetween(above, extent.first)) {
      const start = directives[0] ?? above;
      const holdsOtherDeclarations = lines.slice(start, above).some((text) => /[;}]\s*$/.test(text));
      if (!holdsOtherDeclarations) extent.first = start;
    }
    if (below && isBlankBetween(extent.last, below)) extent.last = directives.at(-1) ?? below;
  }
  return extent.first !== first || extent.last !== last;
}
