// Writes new output into the samples of a page or of a doc comment, and changes no other byte of the file.
import { applyEdits, type Edit } from "../../base/edits.js";
import { cached } from "../../base/lazy.js";
import { locate, type Source, startsOfLines } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { directivesIn } from "../../page/listings/includes.js";
import { markerAt } from "../../page/samples/fence.js";
import { signsLacking } from "../../page/samples/lost-closers.js";
import { hasReader, isPageFormat, samplesIn } from "../../page/samples/read.js";
import { lineOf, type Sample } from "../../page/samples/sample.js";
import type { Config } from "../../project/config/types.js";
import { notUpdated, replaceText } from "../../project/input/rewrite.js";

/** Replaces the lines of a sample's code from `start` up to `end`. They count from 0. */
export interface FenceEdit {
  fence: Sample;
  start: number;
  end: number;
  lines: string[];
}

const BY_HAND = "change it by hand";
/** What stands before each line: the indent, the signs of quotes, the edge of a comment. */
const MARGIN_IN_PAGE = /^[\s>]*$/;
const MARGIN_IN_COMMENT = /^\s*(?:\*|\/\/[/!]?|#)?[\s>]*$/;
/** What would end a docstring or be read there as an escape, and what would end any other comment. */
const BREAKS_DOCSTRING = /"""|'''|\\/g;
const BREAKS_COMMENT = /\*\//g;
/** Three words in a row, or the end of a sentence. */
const READS_AS_PROSE = /\p{L} \p{L}+ \p{L}|[\p{L})`][.:!?。]$/u;

/**
 * All `edits` lie in `source`. Throws, and writes nothing, if any of them cannot be written.
 * `unclosed` holds the fences that seem to lack their closing line.
 */
export async function writeEdits(
  source: Source,
  edits: readonly FenceEdit[],
  unclosed: ReadonlySet<Sample>,
  config: Config,
): Promise<void> {
  const open = edits.find(({ fence }) => unclosed.has(fence));
  if (open) {
    const hint = "close it, and any fence after it that is open. If it shows backticks, give it more of its own";
    throw notUpdated(`${nameOf(open.fence)} seems to lack its closing line, and to hold the text after it`, hint);
  }
  for (const edit of edits) refuseUnsafe(edit, config);
  const byOffset = bySample(edits);
  const inText = [...byOffset.values()].flatMap(editsOfText);
  await readBack(source, applyEdits(source.text, [...inText]), byOffset, config);
  replaceText(source, inText, config);
}

/** By the sample's offset. A file that several pages include is run for each of them, and written once. */
function bySample(edits: readonly FenceEdit[]): Map<number, FenceEdit[]> {
  const groups = new Map<Sample, FenceEdit[]>();
  for (const edit of edits) cached(groups, edit.fence, () => []).push(edit);
  const byOffset = new Map([...groups].map(([{ at }, ofSample]) => [at.offset, ofSample]));
  const effectOf = (some: FenceEdit[] = []): string => JSON.stringify(some.map(({ start, lines }) => [start, lines]));
  for (const [fence, ofSample] of groups) {
    if (effectOf(ofSample) === effectOf(byOffset.get(fence.at.offset))) continue;
    throw notUpdated(`${nameOf(fence)} is shown in several places, and the output differs between them`);
  }
  return byOffset;
}

function refuseUnsafe({ fence, start, end, lines }: FenceEdit, { dialect }: Config): void {
  const text = lines.join("\n");
  const old = splitLines(fence.code).slice(start, end);
  if (text.includes("\0")) throw notUpdated(`the output for ${nameOf(fence)} is not text`);
  if (!isInSource(fence) && directivesIn(text, dialect).length) {
    const hint = "a listing never reads its text again, so put the sample in a file and show it with output()";
    throw notUpdated(`${nameOf(fence)} would read a part of the output as an include`, hint);
  }
  const signsIn = (some: string): string[] =>
    some.match(/\.pyi?$/i.test(fence.at.source.path) ? BREAKS_DOCSTRING : BREAKS_COMMENT) ?? [];
  const sign = isInSource(fence) && signsIn(text)[signsIn(old.join("\n")).length];
  if (sign) throw notUpdated(`${nameOf(fence)} is in a doc comment, which ${sign} could break`, BY_HAND);

  // With no fence around a session, nothing tells its output from a sentence right below that.
  if (!fence.isSession || fence.closerAt) return;
  const isOnlyCut = lines.every((line, index) => line.trim() === old[index]?.trim());
  const isAuthors = (line: string, index: number): boolean =>
    isOnlyCut ? index >= lines.length : index > 0 && READS_AS_PROSE.test(line) && !lines.includes(line);
  const lost = old.find(isAuthors);
  if (lost === undefined) return;
  const hint = "if it is, put a blank line above it. If it is old output, delete it";
  throw notUpdated(`"${lost.trim()}" would be lost, and may be your own text`, hint);
}

/** Throws unless the sample's code is written in the file line for line. All `edits` are of one sample. */
function editsOfText(edits: readonly FenceEdit[]): Edit[] {
  const { fence } = edits[0] as FenceEdit;
  const { at, closerAt, code, isQuoted } = fence;
  const { source } = at;
  if (markerAt(at) && closerAt?.source !== source) {
    throw notUpdated(`${nameOf(fence)} is not closed in the file that opens it`);
  }
  const shown = splitLines(code);
  const first = (shown.length ? fence.placeOf(1).line : closerAt && fence.lastLine) ?? 0;
  const around = shown.map((line, index) => textAround(lineOf(source, first + index).excerpt ?? "", line));
  const isMargin = (text?: string): boolean =>
    text !== undefined && (isInSource(fence) ? MARGIN_IN_COMMENT : MARGIN_IN_PAGE).test(text);
  // The opening line may start with a list's marker, or with the quotes of a docstring.
  const margins = closerAt
    ? [at, closerAt].map(locate).map(({ excerpt = "", column = 1 }) => excerpt.slice(0, column - 1))
    : around.filter((_, index) => shown[index]?.trim()).map((one) => one?.before);
  const margin = margins.find(isMargin);
  const isLineForLine = first > 0 && first + shown.length <= fence.lastLine + 1 && around.every(Boolean);
  if (isQuoted || !isLineForLine) {
    if (isInSource(fence)) throw notUpdated(`${nameOf(fence)} has an escape, or a line that is continued`, BY_HAND);
    const hint = "change the text where it comes from";
    throw notUpdated(`${nameOf(fence)} gets its text from an include or a template`, hint);
  }

  const offsetOf = (index: number): number => startsOfLines(source)[first - 1 + index] ?? source.text.length;
  const replacements = edits.map(({ start, end, lines }): Edit => {
    // In a comment, a tag may stand before the first line, and the comment's end after the last.
    const { before = "" } = (start < end && shown[start]?.trim() && around[start]) || {};
    const { after = "" } = (start < end && around[end - 1]) || {};
    const lead = isMargin(before) ? undefined : before;
    const sharesLine = lead !== undefined || after !== "" || Boolean(around[start - 1]?.after);
    const lacksMargin = margin === undefined && (lead === undefined || lines.length > 1);
    if (lacksMargin || (sharesLine && (!isInSource(fence) || !lines.length || start === end))) {
      throw notUpdated(`${nameOf(fence)} shares a line with other text`, BY_HAND);
    }
    // The first space belongs to the sign of a quote or a comment.
    const indent = margin?.replace(/\S$/, "$& ") ?? "";
    const written = lines.map((line, index) => ((index ? undefined : lead) ?? indent) + line);
    const text = written.map((line, index) => (lines[index] ? line : line.trimEnd())).join("\n") + after;
    return inWholeLines(source, offsetOf(start), offsetOf(end), lines.length ? text : undefined);
  });
  const lacking = closerAt
    ? signsLacking(
        fence,
        edits.flatMap(({ lines }) => lines),
      )
    : 0;
  const signs = source.text.charAt(at.offset).repeat(Math.max(0, lacking));
  const longer = signs ? [at, closerAt ?? at].map(({ offset }) => ({ start: offset, end: offset, text: signs })) : [];
  return [...replacements, ...longer];
}

/** A file's last line may have no end, and then it gets none. */
function inWholeLines({ text: whole }: Source, start: number, end: number, text: string | undefined): Edit {
  if (text === undefined) return { start, end, text: "" };
  if (end < whole.length || whole.endsWith("\n")) return { start, end, text: `${text}\n` };
  return { start, end, text: start === end ? `\n${text}` : text };
}

/** What a line of the file has besides a line of the code. Undefined if it does not hold that. */
function textAround(written: string, shown: string): { before: string; after: string } | undefined {
  const start = written.lastIndexOf(shown.trim());
  if (start < 0) return undefined;
  const indent = shown.slice(0, shown.search(/\S/));
  const before = written.slice(0, start);
  const after = written.slice(start + shown.trim().length).trimEnd();
  return { before: before.endsWith(indent) ? before.slice(0, before.length - indent.length) : before, after };
}

/** Throws unless the new text has the samples of the old one, with just these edits. */
async function readBack(
  source: Source,
  text: string,
  edits: ReadonlyMap<number, FenceEdit[]>,
  { dialect }: Config,
): Promise<void> {
  const [before, after] = [await samplesIn(source, dialect), await samplesIn({ ...source, text }, dialect)];
  // Space at the ends of lines does not count, nor do blank lines around the code.
  const comparable = (lines: string[]): string =>
    lines
      .map((line) => line.trimEnd())
      .join("\n")
      .trimEnd()
      .replace(/^\n+/, "");
  for (const [index, sample] of before.entries()) {
    let expected = splitLines(sample.code);
    const ofSample = edits.get(sample.at.offset)?.toSorted((a, b) => b.start - a.start) ?? [];
    for (const { start, end, lines } of ofSample)
      expected = [...expected.slice(0, start), ...lines, ...expected.slice(end)];
    if (after.length === before.length && comparable(expected) === comparable(splitLines(after[index]?.code ?? "")))
      continue;
    throw notUpdated(`${nameOf(sample)} would not be read back as it was written`, BY_HAND);
  }
}

function isInSource({ at }: Sample): boolean {
  return hasReader(at.source.path) && !isPageFormat(at.source.path);
}

function nameOf({ kind, closerAt, at, place }: Sample): string {
  const noun = closerAt || markerAt(at) ? "fence" : "sample";
  return `the ${kind === "output" ? "output " : ""}${noun} at line ${place.line}`;
}
