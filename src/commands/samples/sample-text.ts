// Turns an edit of a sample's lines into one of its file's text, with the margin that the sample has there.
import type { Edit } from "../../base/edits.js";
import { locate, type Source, startsOfLines } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { markerAt } from "../../page/samples/fence.js";
import { signsLacking } from "../../page/samples/lost-closers.js";
import { hasReader, isPageFormat } from "../../page/samples/read.js";
import { lineOf, type Sample } from "../../page/samples/sample.js";
import { notUpdated } from "../../project/input/rewrite.js";

/** Replaces the lines of a sample's code from `start` up to `end`. They count from 0. */
export interface FenceEdit {
  fence: Sample;
  start: number;
  end: number;
  lines: string[];
}

/** What a line of the file has besides a line of the code and a margin: a tag such as @example, or a comment's end. */
interface Extras {
  lead: string;
  tail: string;
}

interface Layout {
  /** The line on which its code starts, counted from 1. */
  first: number;
  margin: string | undefined;
  extras: Extras[];
}

export const BY_HAND = "change it by hand";
/** What stands before each line: the indent, the signs of quotes, the edge of a comment. */
const MARGIN_IN_PAGE = /^[\s>]*$/;
const MARGIN_IN_COMMENT = /^\s*(?:\*|\/\/[/!]?|#)?[\s>]*$/;

/** Throws unless the sample's code is written in the file line for line. */
export function editsOfText(sample: Sample, edits: readonly FenceEdit[]): Edit[] {
  const { at, closerAt } = sample;
  const layout = layoutOf(sample);
  const replacements = edits.map((edit) => replacementOf(sample, layout, edit));
  const newLines = edits.flatMap(({ lines }) => lines);
  const lacking = signsLacking(sample, newLines);
  if (!closerAt || lacking <= 0) return replacements;
  const text = markerAt(at).charAt(0).repeat(lacking);
  return [...replacements, ...[at, closerAt].map(({ offset }) => ({ start: offset, end: offset, text }))];
}

export function isInSource({ at }: Sample): boolean {
  return hasReader(at.source.path) && !isPageFormat(at.source.path);
}

export function nameOf({ kind, at, place }: Sample): string {
  return `the ${kind === "output" ? "output " : ""}${markerAt(at) ? "fence" : "sample"} at line ${place.line}`;
}

function layoutOf(sample: Sample): Layout {
  const { at, closerAt, code, isQuoted, lastLine } = sample;
  if (markerAt(at) && closerAt?.source !== at.source) {
    throw notUpdated(`${nameOf(sample)} is not closed in the file that opens it`);
  }
  const shown = splitLines(code);
  const first = shown.length ? sample.placeOf(1).line : closerAt && lastLine;
  if (!first || isQuoted) throw notAsWritten(sample);
  const isMargin = (text: string): boolean => (isInSource(sample) ? MARGIN_IN_COMMENT : MARGIN_IN_PAGE).test(text);
  // The opening line may start with a list's marker, or with the quotes of a docstring.
  const margins = closerAt
    ? [at, closerAt].map(locate).map(({ excerpt = "", column = 1 }) => excerpt.slice(0, column - 1))
    : [];
  const extras = shown.map((line, index): Extras => {
    const written = lineOf(at.source, first + index).excerpt ?? "";
    const text = written.includes(line.trimEnd()) ? line.trimEnd() : line.trim();
    const start = written.lastIndexOf(text);
    if (start < 0 || sample.placeOf(index + 1).line !== first + index) throw notAsWritten(sample);
    const before = written.slice(0, start);
    if (text) margins.push(before);
    return { lead: isMargin(before) ? "" : before, tail: written.slice(start + text.length).trimEnd() };
  });
  // The first space belongs to the sign of a quote or a comment.
  return { first, margin: margins.find(isMargin)?.replace(/\S$/, "$& "), extras };
}

/** In a comment, the first line keeps its lead and the last its tail. No other text is written over. */
function replacementOf(sample: Sample, { first, margin, extras }: Layout, { start, end, lines }: FenceEdit): Edit {
  const replaced = extras.slice(start, end);
  const mayKeep = isInSource(sample) && lines.length > 0;
  const lead = (mayKeep && replaced[0]?.lead) || "";
  const tail = (mayKeep && replaced.at(-1)?.tail) || "";
  const losesText = replaced.map((line) => line.lead + line.tail).join("") !== lead + tail;
  const lacksMargin = margin === undefined && lines.length > (lead ? 1 : 0);
  if (losesText || lacksMargin || extras[start - 1]?.tail) throw notAsWritten(sample);
  const written = lines.map((line, index) => {
    const whole = (index === 0 && lead ? lead : (margin ?? "")) + line;
    return line ? whole : whole.trimEnd();
  });
  const text = lines.length ? `${written.join("\n")}${tail}\n` : "";
  return inWholeLines(sample.at.source, first + start, first + end, text);
}

/** A file's last line may have no end, and then it gets none. */
function inWholeLines(source: Source, firstLine: number, nextLine: number, text: string): Edit {
  const [start = 0, end = 0] = [firstLine, nextLine].map(
    (line) => startsOfLines(source)[line - 1] ?? source.text.length,
  );
  if (!text || end < source.text.length || source.text.endsWith("\n")) return { start, end, text };
  return { start, end, text: (start === end ? "\n" : "") + text.slice(0, -1) };
}

function notAsWritten(sample: Sample): Error {
  const name = nameOf(sample);
  if (isInSource(sample)) return notUpdated(`${name} has an escape, or shares a line with other text`, BY_HAND);
  if (!sample.code) return notUpdated(`${name} has no line to replace`, "write any line into it");
  return notUpdated(`${name} gets its text from an include or a template`, "change the text where it comes from");
}
