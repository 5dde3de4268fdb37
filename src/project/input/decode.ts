// Bytes to text. Every file that ssg reads as text passes through here.
import { isUtf8 } from "node:buffer";
import { type Location, SiteError } from "../../base/diagnostics.js";

const ENCODING_HINT = 'save it as UTF-8, or name its encoding in the config, as in "encoding": "windows-1252"';

/** The byte-order marks. UTF-32's come first, since one of them starts as UTF-16's does. */
const MARKS = [
  { encoding: "utf-32", mark: [0xff, 0xfe, 0, 0] },
  { encoding: "utf-32", mark: [0, 0, 0xfe, 0xff] },
  { encoding: "utf-16le", mark: [0xff, 0xfe] },
  { encoding: "utf-16be", mark: [0xfe, 0xff] },
] as const;
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const SAMPLE_BYTES = 4096;
const TAB = 9;
const DELETE = 127;

/** Decodes Unicode in any usual form, else `legacyEncoding`, and makes every line end a "\n". */
export function decode(bytes: Buffer, name: string, legacyEncoding?: string): string {
  const wide = wideEncodingOf(bytes);
  if (wide === "utf-32") {
    throw new SiteError("encoding", `${name} is in UTF-32`, { at: { file: name }, hint: "save it as UTF-8" });
  }
  if (!wide && bytes.includes(0)) throw binary(name);
  const text = wide ? decodeAs(wide, bytes, name) : decodeNarrow(bytes, name, legacyEncoding);
  if (wide && text.includes("\0")) throw binary(name);
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

function binary(name: string): SiteError {
  return new SiteError("binary-file", `${name} is a binary file, not text`);
}

function decodeNarrow(bytes: Buffer, name: string, legacyEncoding: string | undefined): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  // A file that starts with UTF-8's mark is damaged UTF-8, whatever the config says of other files.
  return decodeAs(startsWith(bytes, UTF8_MARK) ? "utf-8" : (legacyEncoding ?? "utf-8"), bytes, name);
}

function startsWith(bytes: Buffer, mark: readonly number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

export function wideEncodingOf(bytes: Buffer): "utf-16le" | "utf-16be" | "utf-32" | undefined {
  const marked = MARKS.find(({ mark }) => startsWith(bytes, mark));
  if (marked) return marked.encoding;
  if (bytes.length % 2 || !bytes.includes(0)) return undefined;
  // Without a mark, UTF-16 shows itself by ASCII in every other byte.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const unitsOf = (read: (offset: number) => number): number[] =>
    Array.from({ length: sample.length / 2 }, (_, index) => read(index * 2));
  if (isMostlyAscii(unitsOf((offset) => sample.readUInt16LE(offset)))) return "utf-16le";
  return isMostlyAscii(unitsOf((offset) => sample.readUInt16BE(offset))) ? "utf-16be" : undefined;
}

/** No text holds the control characters below the tab. */
function isMostlyAscii(units: readonly number[]): boolean {
  return units.every((unit) => unit >= TAB) && units.filter((unit) => unit < DELETE).length >= units.length / 2;
}

function decodeAs(encoding: string, bytes: Buffer, name: string): string {
  // Streaming keeps Node off a shortcut that reads windows-1252 as Latin-1.
  const run = (fatal: boolean): string => {
    const decoder = new TextDecoder(encoding, { fatal });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  };
  try {
    return run(true);
  } catch {
    throw new SiteError("encoding", `${name} has bytes that are not valid ${encoding.toUpperCase()}`, {
      at: firstBadByte(run(false), name),
      hint: encoding.startsWith("utf-16") ? "the file is damaged or cut short" : ENCODING_HINT,
    });
  }
}

function firstBadByte(lossyText: string, name: string): Location {
  const lines = lossyText.split(/\r\n?|\n/);
  const found = lines.findIndex((line) => line.includes("\uFFFD"));
  const index = Math.max(0, found);
  const excerpt = lines[index] ?? "";
  return { file: name, line: index + 1, column: excerpt.indexOf("\uFFFD") + 1, excerpt };
}

export function isKnownEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
