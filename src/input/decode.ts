// Bytes to text. Every file that ssg reads as text passes through here.
import { isUtf8 } from "node:buffer";
import { type Location, SiteError } from "../base/diagnostics.js";

const ENCODING_HINT = 'save it as UTF-8, or name its encoding in the config, as in "encoding": "windows-1252"';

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
  const saysUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeAs(saysUtf8 ? "utf-8" : (legacyEncoding ?? "utf-8"), bytes, name);
}

function wideEncodingOf(bytes: Buffer): "utf-16le" | "utf-16be" | "utf-32" | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes.length >= 4 && [0xfffe0000, 0x0000feff].includes(bytes.readUInt32BE(0))) return "utf-32";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 || !bytes.includes(0)) return undefined;
  // Without a mark, UTF-16 shows itself by ASCII in every other byte.
  const sample = bytes.subarray(0, 4096);
  const isMostlyAscii = (unitAt: (offset: number) => number): boolean => {
    let ascii = 0;
    for (let offset = 0; offset < sample.length; offset += 2) {
      const unit = unitAt(offset);
      if (unit < 9) return false;
      if (unit < 127) ascii++;
    }
    return ascii * 4 >= sample.length;
  };
  if (isMostlyAscii((offset) => sample.readUInt16LE(offset))) return "utf-16le";
  return isMostlyAscii((offset) => sample.readUInt16BE(offset)) ? "utf-16be" : undefined;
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
  const index = Math.max(
    0,
    lines.findIndex((line) => line.includes("\uFFFD")),
  );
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
