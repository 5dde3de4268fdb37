// Writes new output into the fences of a page or of a doc comment, and changes no other byte of the file.

import { statSync } from "node:fs";
import { writeAtomically } from "../../base/atomic-write.js";
import { SiteError } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { locate, type Position, type Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { directivesIn } from "../../page/listings/includes.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import type { Config } from "../../project/config/types.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { decode } from "../../project/input/decode.js";
import { readBytes } from "../../project/input/read.js";
import { hasMarkers } from "./fence-lines.js";
import { isOutput } from "./fence-marks.js";
import { signsLacking } from "./lost-closers.js";
import { SavedText } from "./saved-text.js";

/** Replaces the lines of a fence's code from `start` up to `end`. They count from 0. */
export interface FenceEdit {
  fence: FenceRecord;
  start: number;
  end: number;
  lines: string[];
}

/** Where a fence's code stands in its file. */
interface Block {
  /** Its first line, counted from 0. */
  first: number;
  /** What stands before each line: the indent, the signs of quotes, the edge of a comment. */
  margin: string;
}

const MARGIN_IN_PAGE = /^[\s>]*$/;
const MARGIN_IN_COMMENT = /^\s*(?:\*|\/\/[/!]?|#)?[\s>]*$/;
const SOURCE_FILE = /\.(?:pyi?|go|[cm]?[jt]sx?)$/i;
/** What would end a comment or a docstring, or be read there as an escape. */
const BREAKS_COMMENT = /"""|'''|\*\/|\\/;

/**
 * All `edits` lie in `source`. Throws, and writes nothing, if any of them cannot be written.
 * `unclosed` holds the fences that seem to lack their closing line.
 */
export function writeEdits(
  source: Source,
  edits: readonly FenceEdit[],
  unclosed: ReadonlySet<FenceRecord>,
  { encoding, dialect, made }: Config,
): void {
  if (made.has(source.path)) throw refusal(`${source.name} is made by a plugin`, "change the text in the plugin");
  const open = edits.find(({ fence }) => unclosed.has(fence));
  if (open) {
    const hint = "close it, and any fence after it that is open. If it shows backticks, give it more of its own";
    throw refusal(`${nameOf(open.fence)} seems to lack its closing line, and to hold the text after it`, hint);
  }
  const bytes = readBytes(source.path, source.name);
  if (decode(bytes, source.name, encoding) !== source.text) {
    throw refusal(`${source.name} changed while its samples ran`, 'run "ssg test --update" again');
  }
  const saved = new SavedText(bytes, source.name, encoding);
  const written = source.text.split("\n");
  // From the end, so that the lines of the fences still to come keep their numbers.
  for (const [fence, ofFence] of byFence(edits).sort(([a], [b]) => b.at.offset - a.at.offset)) {
    for (const { lines } of ofFence) refuseUnsafeText(fence, lines.join("\n"), dialect);
    rewrite(saved, fence, blockOf(fence, ofFence, written), ofFence);
  }
  writeAtomically(source.path, saved.toBytes(), statSync(source.path).mode);
}

/** A file that several pages include is run for each of them, and written once. */
function byFence(edits: readonly FenceEdit[]): [FenceRecord, FenceEdit[]][] {
  const groups = new Map<FenceRecord, FenceEdit[]>();
  for (const edit of edits) cached(groups, edit.fence, () => []).push(edit);
  const byPlace = new Map([...groups].map((group) => [group[0].at.offset, group]));
  const effectOf = (some: FenceEdit[] = []): string => JSON.stringify(some.map(({ start, lines }) => [start, lines]));
  for (const [fence, ofFence] of groups) {
    if (effectOf(ofFence) === effectOf(byPlace.get(fence.at.offset)?.[1])) continue;
    throw refusal(`${nameOf(fence)} is shown in several places, and the output differs between them`);
  }
  return [...byPlace.values()];
}

function refuseUnsafeText(fence: FenceRecord, text: string, dialect: Dialect): void {
  if (text.includes("\0")) throw refusal(`the output for ${nameOf(fence)} is not text`);
  if (directivesIn(text, dialect).length) {
    const hint = "a listing never reads its text again, so put the sample in a file and show it with output()";
    throw refusal(`${nameOf(fence)} would read a part of the output as an include`, hint);
  }
  const sign = isInComment(fence) && BREAKS_COMMENT.exec(text)?.[0];
  if (sign) throw refusal(`${nameOf(fence)} is in a doc comment, which ${sign} could break`, "change it by hand");
}

function rewrite(saved: SavedText, fence: FenceRecord, { first, margin }: Block, edits: FenceEdit[]): void {
  const newLines = edits.flatMap(({ lines }) => lines);
  const lacking = hasMarkers(fence) ? signsLacking(fence, newLines) : 0;
  if (lacking > 0) {
    const sign = fence.at.source.text.charAt(fence.at.offset);
    const closing = first + splitLines(fence.code).length;
    for (const line of [first - 1, closing]) saved.insertBefore(line, sign, sign.repeat(lacking));
  }
  // After a quote's sign, the first space belongs to the sign.
  const indent = margin.endsWith(">") ? `${margin} ` : margin;
  for (const { start, end, lines } of edits.toSorted((a, b) => b.start - a.start)) {
    const indented = lines.map((line) => (line ? indent + line : indent.trimEnd()));
    saved.replaceLines(first + start, first + end, indented);
  }
}

/** Throws unless the fence's code is written in the file line for line. */
function blockOf(fence: FenceRecord, edits: readonly FenceEdit[], file: readonly string[]): Block {
  const { at, closerAt, code, isQuoted } = fence;
  const isFenced = hasMarkers(fence);
  if (isFenced && closerAt?.source !== at.source) {
    throw refusal(`${nameOf(fence)} is not closed in the file that opens it`);
  }
  const shown = splitLines(code);
  const first = lineOf(at) + (isFenced ? 1 : 0);
  const written = file.slice(first, isFenced && closerAt ? lineOf(closerAt) : first + shown.length);
  const isMargin = (text: string): boolean => (isInComment(fence) ? MARGIN_IN_COMMENT : MARGIN_IN_PAGE).test(text);
  // A line that stays may have more before it, such as the sign that hides it.
  const isAsShown = (line: string, index: number): boolean => {
    const before = textBefore(line.trimEnd(), shown[index]?.trim() ?? "");
    return before !== undefined && (isMargin(before) || edits.every(({ start, end }) => index < start || index >= end));
  };
  // The opening line may start with a list's marker, or with the quotes of a docstring.
  const margins = isFenced
    ? [at, closerAt ?? at].map(textBeforePosition)
    : written.flatMap((line, index) => (shown[index]?.trim() && textBefore(line, shown[index])) || []);
  const margin = margins.find(isMargin);
  if (!isQuoted && margin !== undefined && written.length === shown.length && written.every(isAsShown)) {
    return { first, margin };
  }
  if (isInComment(fence)) {
    throw refusal(`${nameOf(fence)} has an escape, or shares a line with its comment's end`, "change it by hand");
  }
  throw refusal(`${nameOf(fence)} gets its text from an include or a template`, "change the text where it comes from");
}

function textBefore(line: string, ending: string): string | undefined {
  return line.endsWith(ending) ? line.slice(0, line.length - ending.length) : undefined;
}

function textBeforePosition(position: Position): string {
  const { column = 1, excerpt = "" } = locate(position);
  return excerpt.slice(0, column - 1);
}

function lineOf(position: Position): number {
  return (locate(position).line ?? 1) - 1;
}

function isInComment({ at }: FenceRecord): boolean {
  return SOURCE_FILE.test(at.source.path);
}

function nameOf(fence: FenceRecord): string {
  return `the ${isOutput(fence) ? "output fence" : "fence"} at line ${locate(fence.at).line}`;
}

function refusal(cause: string, hint?: string): SiteError {
  return new SiteError("not-updated", cause, { hint });
}
