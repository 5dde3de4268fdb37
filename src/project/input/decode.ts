// Bytes to text. Every file that ssg reads as text passes through here.
import { isUtf8 } from "node:buffer";
import { SiteError } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";

// It has large tables, and a site in UTF-8 never loads it.
const encodings = lazy<typeof import("@exodus/bytes/encoding.js")>("@exodus/bytes/encoding.js");

const UTF8 = new TextDecoder();
const ENCODING_HINT = 'save it as UTF-8, or name its encoding in the config, as in "encoding": "windows-1252"';

/** Decodes UTF-8, or else what a byte-order mark names, or else `legacyEncoding`. Every line end becomes a "\n". */
export function decode(bytes: Buffer, name: string, legacyEncoding = "utf-8"): string {
  const text = isUtf8(bytes) ? UTF8.decode(bytes) : decodeOther(bytes, name, legacyEncoding);
  if (text.includes("\0")) throw notText(name);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function decodeOther(bytes: Buffer, name: string, legacyEncoding: string): string {
  const { getBOMEncoding, TextDecoder } = encodings();
  const encoding = getBOMEncoding(bytes) ?? legacyEncoding;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw explainBadBytes(new TextDecoder(encoding).decode(bytes), name, encoding);
  }
}

/** Zero bytes have three usual causes, and nothing in the file says which. */
function notText(name: string): SiteError {
  const message = `${name} is a binary file, or is in UTF-32, or in UTF-16 with no byte-order mark`;
  return new SiteError("binary-file", message, { hint: "if it is text, save it as UTF-8" });
}

function explainBadBytes(lossyText: string, name: string, encoding: string): SiteError {
  if (lossyText.includes("\0")) return notText(name);
  const lines = lossyText.split(/\r\n?|\n/);
  const index = lines.findIndex((line) => line.includes("\uFFFD"));
  const excerpt = lines[index] ?? "";
  return new SiteError("encoding", `${name} has bytes that are not valid ${encoding.toUpperCase()}`, {
    at: { file: name, line: index + 1, column: excerpt.indexOf("\uFFFD") + 1, excerpt },
    hint: encoding.startsWith("utf-16") ? "the file is damaged or cut short" : ENCODING_HINT,
  });
}

/** Which kind of UTF-16 the bytes are marked as, if any. */
export function wideEncodingOf(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  const marked = isUtf8(bytes) ? undefined : encodings().getBOMEncoding(bytes);
  return marked === "utf-16le" || marked === "utf-16be" ? marked : undefined;
}

export function isKnownEncoding(label: string): boolean {
  // The standard gives that name to the encodings that it refuses to decode.
  return (encodings().normalizeEncoding(label) ?? "replacement") !== "replacement";
}
