// The lines of a listing, and what every spelling does to them.
import { SiteError } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";

export interface Line {
  /** Its number in the source file. */
  number: number;
  text: string;
  mark?: "emphasised" | "added" | "removed";
  /** Whether it is an empty line that stands for code which is left out. */
  isGap?: boolean;
}

export interface Selection {
  lines: Line[];
  /** A start pattern that fits several lines, and their numbers. */
  ambiguity?: { pattern: string; lines: number[] } | undefined;
  /** Something about the selection that deserves a warning. */
  doubt?: string | undefined;
  /** Warnings that have a code of their own. */
  warnings?: SelectionWarning[] | undefined;
  /** Whether it took a search through the file, which counts towards the page's limit. */
  wasSearched?: boolean;
}

export interface SelectionWarning {
  code: string;
  message: string;
  hint?: string;
}

/** A file as selectors see it. */
export interface Snippet {
  name: string;
  text: string;
  lines: readonly string[];
}

/** Lines `first` to `last`, counted from 1. */
export function span({ lines }: Snippet, first: number, last: number): Line[] {
  return lines.slice(first - 1, last).map((text, index) => ({ number: first + index, text }));
}

export function wholeOf(snippet: Snippet): Line[] {
  return span(snippet, 1, snippet.lines.length);
}

export type Range = [first: number, last: number];

/** Every spelling that takes several ranges comes here, since ranges that overlap could fill the memory. */
export function spans(snippet: Snippet, ranges: readonly Range[]): Line[][] {
  const { length } = snippet.lines;
  const total = ranges.reduce((sum, [first, last]) => sum + Math.max(0, Math.min(last, length) - first + 1), 0);
  if (total > length + LIMITS.repeatedLines) throw overLimit("the ranges repeat too many lines", LIMITS.repeatedLines);
  return ranges.map(([first, last]) => span(snippet, first, last));
}

export function endsInOmit({ text }: Line): boolean {
  return text.includes("OMIT") && text.trimEnd().endsWith("OMIT");
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** Drops the blank lines at both ends. Nothing left is an error. */
export function trimmed(lines: Line[], snippet: Snippet): Line[] {
  const first = lines.findIndex(({ text }) => !isBlank(text));
  if (first >= 0) return lines.slice(first, lines.findLastIndex(({ text }) => !isBlank(text)) + 1);
  throw emptySelection(snippet);
}

export function emptySelection({ name, text }: Snippet): SiteError {
  if (isBlank(text)) return new SiteError("empty-listing", `${name} is empty`);
  return new SiteError("empty-listing", `the selection from ${name} is empty`, {
    hint: "it holds only blank lines, markers or lines that end in OMIT",
  });
}

export function checkLineNumber(number: number, { name, lines }: Snippet): number {
  if (Number.isInteger(number) && number >= 1 && number <= lines.length) return number;
  const hint = number < 1 ? "lines are counted from 1" : `its last line is ${lines.length}`;
  throw new SiteError("line-range", `${name} has no line ${number}`, { hint });
}

export function backwards(first: number, last: number): SiteError {
  return new SiteError("line-range", `the range ends at line ${last}, before it starts at line ${first}`);
}

/** Reads "1-4,9-" as pairs of first and last line. An open end is undefined. */
export function parseRanges(written: string, option: string): [first: number, last: number | undefined][] {
  return written.split(",").map((part) => {
    const [whole, first, dash, last] = /^(\d*) ?([-–]?) ?(\d*)$/.exec(part.trim()) ?? [];
    if (!whole || !(first || last) || (last && !dash)) {
      throw new SiteError("line-range", `${option}="${written}" is not a list of lines`, {
        hint: 'write it as in "3", "1-4" or "1-4,9-"',
      });
    }
    const start = Number(first || 1);
    if (last && Number(last) < start) throw backwards(start, Number(last));
    return [start, dash ? (last ? Number(last) : undefined) : start];
  });
}
