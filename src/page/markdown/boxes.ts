// Takes the boxes of extensions through the parser as block quotes, and gives them their own HTML afterwards.
import type { Edit } from "../../base/edits.js";
import type { PrefixEdit } from "./blocks/quoting.js";
import type { Container } from "./blocks/tree.js";
import { type Frame, mark } from "./extension.js";

const NUMBER = String.raw`(\d+)`;
const OPENING = String.raw`${comment("open", NUMBER)}\s*<blockquote>`;
const CLOSING = String.raw`</blockquote>\s*${comment("close", NUMBER)}`;
const MARKED = new RegExp(`${OPENING}|${CLOSING}|${comment("raw", NUMBER)}`, "g");

function comment(role: string, number: number | string): string {
  return `<!--${mark(`${role} ${number}`)}-->`;
}

export class Boxes {
  private readonly pieces: string[] = [];

  /** A comment that `restore` replaces with `html`. */
  standIn(html: string, role = "raw"): string {
    return comment(role, this.pieces.push(html) - 1);
  }

  /** The edits that make a quote of each box in `text`, between two comments that mark it. */
  asQuotes(text: string, prefixEdits: readonly PrefixEdit[], frameOf: (box: Container) => Frame): Edit[] {
    const closers = new Map<Container, string>();
    return prefixEdits.map(({ start, end, text: prefix, opens, closes }) => {
      if (opens) {
        const { open, close } = frameOf(opens);
        closers.set(opens, this.standIn(close, "close"));
        return { start, end, text: `${prefix}${this.standIn(open, "open")}\n` };
      }
      if (!closes) return { start, end, text: prefix };
      const newLine = text[start - 1] === "\n" ? "" : "\n";
      return { start, end, text: `${newLine}${prefix}${closers.get(closes)}\n` };
    });
  }

  restore(html: string): string {
    if (!this.pieces.length) return html;
    return html.replace(MARKED, (whole, opened?: string, closed?: string, raw?: string) => {
      return this.pieces[Number(opened ?? closed ?? raw)] ?? whole;
    });
  }
}
