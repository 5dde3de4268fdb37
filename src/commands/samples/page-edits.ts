// Writes new output into the samples of a page or of a doc comment, and changes no other byte of the file.
import { applyEdits } from "../../base/edits.js";
import type { Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { type Group, groupBy } from "../../base/values.js";
import { directivesIn } from "../../page/listings/includes.js";
import { samplesIn } from "../../page/samples/read.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Config } from "../../project/config/types.js";
import { notUpdated, replaceText } from "../../project/input/rewrite.js";
import { BY_HAND, editsOfText, type FenceEdit, isInSource, nameOf } from "./sample-text.js";

type EditsByOffset = ReadonlyMap<number, Group<FenceEdit>>;

/** What would end a docstring or be read there as an escape, and what would end any other comment. */
const BREAKS_DOCSTRING = /"""|'''|\\/g;
const BREAKS_RAW_DOCSTRING = /"""|'''/g;
const BREAKS_COMMENT = /\*\//g;
const OPENS_RAW_DOCSTRING = /r(?:"""|''')\s*$/i;
/** A word with a capital, three words in a row, a sentence's end, or a script that has no spaces. */
const SIGNS_OF_PROSE = [
  /^\s*(?!True|False|None)\p{Lu}\p{Ll}+(?: |$)/u,
  /\p{L} \p{L}+ \p{L}/u,
  /[\p{L})`][.:!?]$/u,
  /\p{Lo}{4}/u,
];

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
  const inText = [...byOffset.values()].flatMap((ofSample) => editsOfText(ofSample[0].fence, ofSample));
  await readBack(source, applyEdits(source.text, [...inText]), byOffset, config);
  replaceText(source, inText, config);
}

/** A file that several pages include is run for each of them, and written once. */
function bySample(edits: readonly FenceEdit[]): EditsByOffset {
  const groups = groupBy(edits, ({ fence }) => fence);
  const byOffset = new Map([...groups].map(([sample, ofSample]) => [sample.at.offset, ofSample]));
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
  const signsIn = (some: string): string[] => some.match(signsThatBreak(fence)) ?? [];
  const sign = isInSource(fence) && signsIn(text)[signsIn(old.join("\n")).length];
  if (sign) throw notUpdated(`${nameOf(fence)} is in a doc comment, which ${sign} could break`, BY_HAND);

  // With no fence around a session, nothing tells its output from a sentence right below that.
  if (!fence.isSession || fence.closerAt) return;
  const isOnlyCut = lines.every((line, index) => line.trim() === old[index]?.trim());
  const isAuthors = (line: string, index: number): boolean =>
    isOnlyCut
      ? index >= lines.length && /\p{L}/u.test(line)
      : index > 0 && !lines.includes(line) && SIGNS_OF_PROSE.some((sign) => sign.test(line));
  const lost = old.find(isAuthors);
  if (lost === undefined) return;
  const hint = "if it is, put a blank line above it. If it is old output, delete it";
  throw notUpdated(`"${lost.trim()}" would be lost, and may be your own text`, hint);
}

function signsThatBreak({ at: { source }, comment }: Sample): RegExp {
  if (!/\.pyi?$/i.test(source.path)) return BREAKS_COMMENT;
  const before = source.text.slice(0, comment?.lineStarts[0] ?? 0);
  return OPENS_RAW_DOCSTRING.test(before) ? BREAKS_RAW_DOCSTRING : BREAKS_DOCSTRING;
}

/** Throws unless the new text has the samples of the old one, with just these edits. */
async function readBack(source: Source, text: string, edits: EditsByOffset, { dialect }: Config): Promise<void> {
  const [before, after] = [await samplesIn(source, dialect), await samplesIn({ ...source, text }, dialect)];
  for (const [index, sample] of before.entries()) {
    let expected = splitLines(sample.code);
    const fromTheEnd = edits.get(sample.at.offset)?.toSorted((a, b) => b.start - a.start) ?? [];
    for (const { start, end, lines } of fromTheEnd)
      expected = expected.slice(0, start).concat(lines, expected.slice(end));
    const isAsExpected = comparable(expected) === comparable(splitLines(after[index]?.code ?? ""));
    if (isAsExpected && after.length === before.length) continue;
    throw notUpdated(`${nameOf(sample)} would not be read back as it was written`, BY_HAND);
  }
}

/** Space at the ends of lines does not count, nor do blank lines around the code. */
function comparable(lines: readonly string[]): string {
  const text = lines.map((line) => line.trimEnd()).join("\n");
  return text.trimEnd().replace(/^\n+/, "");
}
