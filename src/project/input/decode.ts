// Bytes to text. Every file that ssg reads as text passes through here.
import { isUtf8 } from "node:buffer";
import { getBOMEncoding, normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding.js";
import { SiteError } from "../../base/diagnostics.js";

const ENCODING_HINT = 'save it as UTF-8, or name its encoding in the config, as in "encoding": "windows-1252"';

/** Decodes what a byte-order mark names, else UTF-8, else `legacyEncoding`, and makes every line end a "\n". */
export function decode(bytes: Buffer, name: string, legacyEncoding = "utf-8"): string {
  const encoding = getBOMEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : legacyEncoding);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw explainBadBytes(new TextDecoder(encoding).decode(bytes), name, encoding);
  }
  if (text.includes("\0")) throw notText(name);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Zero bytes have three usual causes, and nothing in the file says which. */
function notText(name: string): SiteError {
  return new SiteError(
    "binary-file",
    `${name} is a binary file, or is in UTF-32, or in UTF-16 with no byte-order mark`,
    {
      hint: "if it is text, save it as UTF-8",
    },
  );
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
  const marked = getBOMEncoding(bytes);
  return marked === "utf-16le" || marked === "utf-16be" ? marked : undefined;
}

export function isKnownEncoding(label: string): boolean {
  // The standard gives that name to the encodings that it refuses to decode.
  return (normalizeEncoding(label) ?? "replacement") !== "replacement";
}
