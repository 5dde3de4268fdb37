// Selects ranges of lines as MkDocs's plugins do, which put something in the place of each gap.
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
  const beyond = ranges.find(([first]) => first > all.length);
  const warning = beyond && {
    code: "line-range",
    message: `${name} has no line ${beyond[0]}`,
    hint: `its last line is ${all.length}`,
  };
  return { lines, warnings: warning && [warning] };
}

/** Lines that the file does not have take the number of their neighbour. */
export function addedLines(texts: readonly string[], { number }: Line): Line[] {
  return texts.map((text) => ({ number, text }));
}
