// Selects lines as MkDocs's codeinclude does: the block in braces that opens on each line with a given word.
import { SiteError } from "../../base/diagnostics.js";
import type { Range, Snippet } from "./lines.js";

/** `withEdges` keeps the lines of the braces themselves. Braces in strings and comments count too, as in the plugin. */
export function blocksNamed({ name, lines }: Snippet, word: string, withEdges: boolean): Range[] {
  const ranges: Range[] = [];
  let first: number | undefined;
  let depth = 0;
  for (const [index, text] of lines.entries()) {
    const opens = first === undefined && text.includes(word) && text.includes("{");
    if (opens) [first, depth] = [index + 1, 0];
    if (first === undefined) continue;
    depth += text.split("{").length - text.split("}").length;
    if (depth > 0) continue;
    ranges.push(withEdges ? [first, index + 1] : [first + 1, index]);
    first = undefined;
  }
  if (first !== undefined) ranges.push([withEdges ? first : first + 1, lines.length]);
  const filled = ranges.filter(([from, to]) => from <= to);
  if (filled.length) return filled;
  throw new SiteError("no-region", `${name} has no block "${word}"`, {
    hint: `a block opens on a line that has both ${word} and {`,
  });
}
