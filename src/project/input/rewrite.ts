// Changes a text file of the author's. It keeps its encoding, its line ends, its mode, and every other byte.
import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { writeAtomically } from "../../base/atomic-write.js";
import { SiteError } from "../../base/diagnostics.js";
import { applyEdits, type Edit } from "../../base/edits.js";
import { lazy } from "../../base/lazy.js";
import { lastAtOrBefore, type Source, startsOfLines } from "../../base/source.js";
import { decode, wideEncodingOf } from "./decode.js";
import { readBytes } from "./read.js";

interface Saving {
  /** The site's older encoding. */
  encoding: string | undefined;
  /** The files that plugins make. */
  made: ReadonlyMap<string, unknown>;
}

// After each line end: "\n", "\r\n" or a "\r" on its own.
const AFTER_LINE_END = /(?<=\n|\r(?!\n))/;
/** Python reads a comment such as "# coding: latin-1" in the first two lines. */
const DECLARED_ENCODING = /^(?:.*\n)?[ \t]*#.*?coding[:=][ \t]*([\w.-]+)/;
const LINE_END = /\r?\n$|\r$/;

const whatwg = lazy<typeof import("@exodus/bytes/whatwg.js")>("@exodus/bytes/whatwg.js");

/** The offsets of `edits` are those of `source.text`. It throws, and writes nothing, unless the file will read back so. */
export function replaceText(source: Source, edits: readonly Edit[], { encoding, made }: Saving): void {
  const { name, path: file, text } = source;
  if (made.has(file)) throw notUpdated(`${name} is made by a plugin`, "change the text in the plugin");
  const bytes = readBytes(file, name);
  if (decode(bytes, name, encoding) !== text) throw notUpdated(`${name} changed while ssg ran`, "run it again");
  const declared = /\.pyi?$/i.test(file) ? DECLARED_ENCODING.exec(text)?.[1] : undefined;
  const isMisread = declared && !/^utf[-_]?8/i.test(declared) && isUtf8(bytes);
  if (isMisread && edits.some((edit) => /[^\0-\x7f]/.test(edit.text))) {
    throw notUpdated(`${name} declares ${declared}, so Python would misread the new text`, "declare utf-8 instead");
  }
  const edited = withEdits(bytes, source, edits, encoding);
  if (decode(edited, name, encoding) !== applyEdits(text, [...edits])) {
    throw notUpdated(`${name} would not read back as it was written`, "change it by hand");
  }
  writeAtomically(file, edited, statSync(file).mode);
}

export function notUpdated(cause: string, hint?: string): SiteError {
  return new SiteError("not-updated", cause, { hint });
}

function withEdits(bytes: Buffer, source: Source, edits: readonly Edit[], legacy: string | undefined): Buffer {
  const wide = wideEncodingOf(bytes);
  const inOrder = (units: Buffer): Buffer => (wide === "utf-16be" ? Buffer.from(units).swap16() : units);
  const encode = (text: string): string => (wide ? text : asBytes(text, source.name, isUtf8(bytes) ? "" : legacy));
  // A character stands for one byte, or for two in UTF-16, so the bytes come back as they were.
  const units = wide ? "utf16le" : "latin1";
  const whole = inOrder(bytes).toString(units);
  const [mark = ""] = /^(?:\uFEFF|\xEF\xBB\xBF)/.exec(whole) ?? [];
  const saved = whole.slice(mark.length).split(AFTER_LINE_END);
  const starts = startsOfLines(source);
  // Where an offset of the text lies in what is saved.
  const savedStarts = [0];
  for (const line of saved) savedStarts.push((savedStarts.at(-1) ?? 0) + line.length);
  const lineAt = (offset: number): number => lastAtOrBefore(starts, offset);
  const inSaved = (offset: number): number => {
    const line = lineAt(offset);
    return (savedStarts[line] ?? 0) + encode(source.text.slice(starts[line], offset)).length;
  };
  const savedEdits = edits.map(({ start, end, text }): Edit => {
    const neighbour = saved[Math.max(0, lineAt(start) - 1)] ?? "";
    const lineEnd = LINE_END.exec(neighbour)?.[0] ?? "\n";
    return { start: inSaved(start), end: inSaved(end), text: encode(text).replaceAll("\n", lineEnd) };
  });
  return inOrder(Buffer.from(mark + applyEdits(saved.join(""), savedEdits), units));
}

/** A character for each byte of the text, in an older encoding or else in UTF-8. */
function asBytes(text: string, name: string, legacy: string | undefined): string {
  if (!legacy) return Buffer.from(text).toString("latin1");
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    // Node cannot write the older encodings. A URL's encoder can, and gives "&#…;" for what one lacks.
    const encoded = whatwg().percentEncodeAfterEncoding(legacy, character, "%");
    const bytes = encoded.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    if (!bytes.startsWith("&#")) return bytes;
    const hint = "save it as UTF-8";
    throw new SiteError("encoding", `${name} is in ${legacy}, which has no "${character}"`, { hint });
  });
}
