// Marks that authors write in a line's trailing comment. The mark goes, and so does a comment that held nothing else.
//
//   old() // [!code --]      fresh() # [!code ++]      why() // (1)!
import type { Line } from "../../code/snippets/lines.js";

export interface ShownLine extends Line {
  /** A class: focus, warning or error, or "emphasised" for a line whose mark says that it is added or removed. */
  tone?: string | undefined;
  /** The badges at the line's end, each with the id of the list item that it links to. */
  notes?: { number: number; id: string }[];
  /** In a diff: whether it opens a declaration that holds a change. */
  opensChanged?: boolean;
  /** The hidden lines above it and, for the last line, below it. Each has its line end. */
  hiddenBefore?: string;
  hiddenAfter?: string;
}

const MARKS: Record<string, Pick<ShownLine, "mark" | "tone">> = {
  "++": { mark: "added" },
  "--": { mark: "removed" },
  highlight: { mark: "emphasised" },
  hl: { mark: "emphasised" },
  focus: { mark: "emphasised", tone: "focus" },
  warning: { mark: "emphasised", tone: "warning" },
  error: { mark: "emphasised", tone: "error" },
};

/** [!code focus], or [!code focus:3] for three lines. */
const CODE_MARK = /\[!code (\+\+|--|highlight|hl|focus|warning|error)(?::(\d{1,3}))?\]$/;
/** [!!code ++] shows the mark itself. */
const ESCAPED_MARK = /\[!!code (?=[^\s\]]+\])/g;
const NOTE = /\((\d{1,3})\)!$/;

const OPENS_ANYWHERE = String.raw`//+|\{?/\*+|<!--|\{#|\(\*`;
const OPENS_AFTER_SPACE = String.raw`(?<=^|\s)(?:#+|--|;+|%+|'|REM)`;
const OPENER_AT_END = new RegExp(`(?:${OPENS_ANYWHERE}|${OPENS_AFTER_SPACE}|#)$`);
const ANY_OPENER = new RegExp(`${OPENS_ANYWHERE}|${OPENS_AFTER_SPACE}\\s`);
const CLOSER_AT_END = /(?:\*\/\}?|-->|#\}|\*\))$/;
// Patterns that end in $ are tried on a line's end only, so that a long line costs no more.
const TAIL = 40;

/**
 * The lines with their [!code …] comments made into marks. A comment that has a line to itself marks the next one, and
 * its line goes unless that would leave a gap in the numbers. The lines given are left as they are.
 */
export function withCodeMarks(lines: readonly ShownLine[], isNumbered = false): ShownLine[] {
  const shown = lines.map((line) => ({ ...line }));
  const emptied = new Set<ShownLine>();
  for (const [index, line] of shown.entries()) {
    if (!line.text.includes("[!")) continue;
    const { text, marks } = takeTrailing(line.text, CODE_MARK);
    line.text = text.replace(ESCAPED_MARK, "[!code ");
    const standsAlone = marks.length > 0 && text === "" && index < shown.length - 1;
    const first = standsAlone ? index + 1 : index;
    if (standsAlone && !isNumbered) emptied.add(line);
    for (const [, name = "", lineCount = "1"] of marks) {
      for (const marked of shown.slice(first, first + Number(lineCount))) addMark(marked, name);
    }
  }
  return shown.filter((line) => !emptied.has(line));
}

/** That a line is added or removed matters more than that it is emphasised, and what a diff says of it stands. */
export function addMark(line: ShownLine, name: string): void {
  const { mark, tone } = MARKS[name] ?? {};
  const marks = new Set([line.mark, mark]);
  if (!line.mark || line.mark === "emphasised") line.mark = mark;
  if (marks.has("emphasised") && line.mark !== "emphasised") line.tone ??= tone ?? "emphasised";
  line.tone ??= tone;
}

export function mayHaveMarks(text: string): boolean {
  return text.includes("[!code ") || text.includes(")!");
}

/** A line as a reader would type it. */
export function withoutMarks(text: string): string {
  return mayHaveMarks(text) ? takeTrailing(takeTrailing(text, CODE_MARK).text, NOTE).text : text;
}

export function hasNotes(lines: readonly Line[]): boolean {
  return lines.some(({ text }) => text.includes(")!") && takeTrailing(text, NOTE).marks.length > 0);
}

/** The lines with their (1)! comments made into badges. A number that the list lacks stays a comment. */
export function withNotes(lines: readonly ShownLine[], idOf: (note: number) => string | undefined): ShownLine[] {
  return lines.map((line) => {
    const { text, marks } = takeTrailing(line.text, NOTE);
    const notes = marks.map(([, number]) => ({ number: Number(number), id: idOf(Number(number)) ?? "" }));
    return notes.length && notes.every(({ id }) => id) ? { ...line, text, notes } : line;
  });
}

/** Cuts the marks off the comment that ends a line. */
function takeTrailing(line: string, pattern: RegExp): { text: string; marks: RegExpExecArray[] } {
  let rest = line.trimEnd();
  const takeEnd = (ending: RegExp): RegExpExecArray | null => {
    const found = ending.exec(rest.slice(-TAIL));
    if (found) rest = rest.slice(0, -found[0].length).trimEnd();
    return found;
  };
  const closer = takeEnd(CLOSER_AT_END)?.[0];
  const marks: RegExpExecArray[] = [];
  let isWholeComment = false;
  for (let mark = takeEnd(pattern); mark; mark = takeEnd(pattern)) {
    marks.push(mark);
    isWholeComment = takeEnd(OPENER_AT_END) !== null;
  }
  if (!marks.length || !(isWholeComment || ANY_OPENER.test(rest))) return { text: line, marks: [] };
  return { text: closer && !isWholeComment ? `${rest} ${closer}` : rest, marks: marks.reverse() };
}
