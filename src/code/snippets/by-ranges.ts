// Selects ranges of lines as MkDocs's plugins do, which put something in the place of each gap.
import { SiteError } from "../../base/diagnostics.js";
import { backwards, type Line, type Range, type Selection, type Snippet, spans } from "./lines.js";

/** Reads "1-4,9" or "1:4 9". An open end runs to the end of the file, and so does "e". */
export function looseRanges(written: string, { lines }: Snippet): Range[] {
  return written
    .replace(/ ?([-:]) ?/g, "$1")
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((part) => {
      const [from = "", to = from] = part.split(/[-:]/);
      const [first, last] = [from === "e" ? lines.length : Number(from) || 1, Number(to)];
      if (to === "" || to === "e") return [first, Math.max(first, lines.length)];
      if (!(last >= first)) throw backwards(first, last);
      return [first, last];
    });
}

/**
 * A range may end past the file's end. One that starts there is a warning, since those plugins go on without it.
 * `between` gives the text for a gap after a line.
 */
export function selectRanges(snippet: Snippet, ranges: readonly Range[], between: (line: Line) => string[]): Selection {
  const { name, lines: all } = snippet;
  const parts = spans(snippet, ranges).filter((part) => part.length);
  const lines = parts.flatMap((part, index) => {
    const last = part.at(-1) as Line;
    return index === parts.length - 1 ? part : [...part, ...addedLines(between(last), last)];
  });
  const [beyond] = ranges.find(([first]) => first > all.length) ?? [];
  if (!beyond) return { lines };
  const hint = `its last line is ${all.length}`;
  return { lines, warnings: [{ code: "line-range", message: `${name} has no line ${beyond}`, hint }] };
}

/** Lines that the file does not have take the number of their neighbour. */
export function addedLines(texts: readonly string[], { number }: Line): Line[] {
  return texts.map((text) => ({ number, text }));
}

/**
 * As codeinclude selects: the block in braces that opens on each line with a given word. `withEdges` keeps the lines of
 * the braces themselves. Braces in strings and comments count too, as in the plugin.
 */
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
