// A text file as it is saved. Lines can be replaced, in its own encoding and with its own line ends.
import { isUtf8 } from "node:buffer";
import { SiteError } from "../../base/diagnostics.js";
import { wideEncodingOf } from "../../project/input/decode.js";

// After each line end: "\n", "\r\n" or a "\r" on its own.
const AFTER_LINE_END = /(?<=\n|\r(?!\n))/;

export class SavedText {
  private readonly name: string;
  private readonly wide: string | undefined;
  /** The site's older encoding, if the file is in it. */
  private readonly legacy: string | undefined;
  /** With their ends. A character stands for one byte, or for two in UTF-16, so the bytes come back as they were. */
  private lines: string[];

  constructor(bytes: Buffer, name: string, legacyEncoding: string | undefined) {
    this.name = name;
    this.wide = wideEncodingOf(bytes);
    this.legacy = this.wide || isUtf8(bytes) ? undefined : legacyEncoding;
    const units = this.wide ? this.inOrder(Buffer.from(bytes)).toString("utf16le") : bytes.toString("latin1");
    this.lines = units.split(AFTER_LINE_END);
  }

  /** Replaces the lines from `start` up to `end`. The new ones end as the line before them does. */
  replaceLines(start: number, end: number, texts: readonly string[]): void {
    const lineEnd = /\r\n$|\r$/.exec(this.lines[start - 1] ?? "")?.[0] ?? "\n";
    const encoded = texts.length ? this.encode(texts.join("\n")).split("\n") : [];
    this.lines = [...this.lines.slice(0, start), ...encoded.map((line) => line + lineEnd), ...this.lines.slice(end)];
  }

  /** Inserts ASCII `text` before the first `sign` in a line. */
  insertBefore(line: number, sign: string, text: string): void {
    this.lines[line] = this.lines[line]?.replace(sign, () => text + sign) ?? "";
  }

  toBytes(): Buffer {
    const units = this.lines.join("");
    return this.wide ? this.inOrder(Buffer.from(units, "utf16le")) : Buffer.from(units, "latin1");
  }

  private inOrder(bytes: Buffer): Buffer {
    return this.wide === "utf-16be" ? bytes.swap16() : bytes;
  }

  private encode(text: string): string {
    if (this.wide) return text;
    if (!this.legacy) return Buffer.from(text).toString("latin1");
    const table = bytesByCharacter(this.legacy);
    return text.replace(/[^\0-\x7f]/gu, (character) => {
      const bytes = table.get(character);
      if (bytes) return bytes;
      throw new SiteError("encoding", `${this.name} is in ${this.legacy}, which has no "${character}"`, {
        hint: "save it as UTF-8",
      });
    });
  }
}

/** Node reads the older encodings but cannot write them, so this reads every sequence of one or two bytes. */
function bytesByCharacter(encoding: string): Map<string, string> {
  const table = new Map<string, string>();
  const learn = (...bytes: number[]): boolean => {
    const decoder = new TextDecoder(encoding);
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isCharacter = text.length === 1 && text !== "\uFFFD";
    if (isCharacter && !table.has(text)) table.set(text, String.fromCharCode(...bytes));
    return isCharacter;
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (learn(first)) continue;
    for (let second = 0x40; second <= 0xfe; second++) learn(first, second);
  }
  return table;
}
