// Writes new output into a page's `output` fences, and changes no other byte of it.

import { statSync } from "node:fs";
import { writeAtomically } from "../../base/atomic-write.js";
import { SiteError } from "../../base/diagnostics.js";
import { locate, type Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { directivesIn } from "../../page/listings/includes.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import type { Config } from "../../project/config/types.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { decode } from "../../project/input/decode.js";
import { readBytes } from "../../project/input/read.js";
import { SavedText } from "./saved-text.js";

export interface NewOutput {
  fence: FenceRecord;
  text: string;
}

/** A fence's lines, from its opening one to its closing one. Lines count from 0. */
interface Block {
  opening: number;
  closing: number;
  /** What stands before the backticks: the indent, and the signs of quotes. */
  margin: string;
}

/** All `outputs` lie in `source`. Throws, and writes nothing, if any of them cannot be written. */
export function writeOutputs(source: Source, outputs: readonly NewOutput[], { encoding, dialect }: Config): void {
  const bytes = readBytes(source.path, source.name);
  if (decode(bytes, source.name, encoding) !== source.text) {
    throw refusal(`${source.name} changed while its samples ran`, 'run "ssg test --update" again');
  }
  const saved = new SavedText(bytes, source.name, encoding);
  // From the end, so that the lines of the fences still to come keep their numbers.
  for (const output of withoutRepeats(outputs).sort((a, b) => b.fence.at.offset - a.fence.at.offset)) {
    rewrite(saved, output, dialect);
  }
  writeAtomically(source.path, saved.toBytes(), statSync(source.path).mode);
}

/** A file that several pages include is run for each of them. */
function withoutRepeats(outputs: readonly NewOutput[]): NewOutput[] {
  const byPlace = new Map(outputs.map((output) => [output.fence.at.offset, output]));
  const disputed = outputs.find(({ fence, text }) => byPlace.get(fence.at.offset)?.text !== text);
  if (!disputed) return [...byPlace.values()];
  throw refusal(`${nameOf(disputed.fence)} is shown in several places, and the output differs between them`);
}

function rewrite(saved: SavedText, { fence, text }: NewOutput, dialect: Dialect): void {
  const { opening, closing, margin } = blockOf(fence);
  if (directivesIn(text, dialect).length) {
    const hint = "a listing never reads its text again, so put the sample in a file and show it with output()";
    throw refusal(`${nameOf(fence)} would read a part of the output as an include`, hint);
  }
  const lines = splitLines(text);
  lengthenMarkers(saved, fence, lines, [opening, closing]);
  // After a quote's sign, the first space belongs to the sign.
  const indent = margin.endsWith(">") ? `${margin} ` : margin;
  const indented = lines.map((line) => (line ? indent + line : indent.trimEnd()));
  saved.replaceLines(opening + 1, closing, indented);
}

/** A line of the output that starts with as many backticks as the fence would close it. */
function lengthenMarkers(saved: SavedText, { at }: FenceRecord, lines: string[], markerLines: number[]): void {
  const sign = at.source.text.charAt(at.offset);
  const signsAt = (text: string, start: number): number => {
    let end = start;
    while (text[end] === sign) end++;
    return end - start;
  };
  const longest = lines.reduce((most, line) => Math.max(most, signsAt(line.trimStart(), 0)), 0);
  const missing = longest + 1 - signsAt(at.source.text, at.offset);
  if (missing > 0) for (const line of markerLines) saved.insertBefore(line, sign, sign.repeat(missing));
}

function blockOf(fence: FenceRecord): Block {
  const { at, closerAt, code, isQuoted } = fence;
  if (closerAt?.source !== at.source) throw refusal(`${nameOf(fence)} is not closed in the file that opens it`);
  const { line = 1, column = 1, excerpt = "" } = locate(at);
  const block = { opening: line - 1, closing: (locate(closerAt).line ?? 1) - 1, margin: excerpt.slice(0, column - 1) };
  const written = at.source.text.split("\n").slice(block.opening + 1, block.closing);
  const shown = splitLines(code);
  const isAsWritten =
    block.closing > block.opening &&
    written.every((text, index) => text.trimEnd().endsWith(shown[index]?.trim() ?? ""));
  if (!isQuoted && isAsWritten && shown.length <= written.length) return block;
  throw refusal(`${nameOf(fence)} gets its text from an include or a template`, "change the text where it comes from");
}

function nameOf({ at }: FenceRecord): string {
  return `the output fence at line ${locate(at).line}`;
}

function refusal(cause: string, hint?: string): SiteError {
  return new SiteError("not-updated", cause, { hint });
}
