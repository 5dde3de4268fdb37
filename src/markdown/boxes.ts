// Takes the boxes of extensions through the parser as block quotes, and gives them their own HTML afterwards.
import type { Edit } from "../base/edits.js";
import type { Container } from "./blocks/tree.js";
import type { Blocks } from "./blocks.js";
import type { Draft, Extension, Frame } from "./extension.js";

// Control characters that no text has in this order, as in slots.ts.
const MARK_START = "\x02\x1b";
const MARK_END = "\x03";
const OPENING = `<!--${MARK_START}open (\\d+)${MARK_END}-->\\s*<blockquote>`;
const CLOSING = `</blockquote>\\s*<!--${MARK_START}close (\\d+)${MARK_END}-->`;
const MARKED_QUOTE = new RegExp(`${OPENING}|${CLOSING}`, "g");

export class Boxes {
  private readonly draft: Draft;
  private readonly frames: Frame[] = [];

  constructor(draft: Draft) {
    this.draft = draft;
  }

  /** The edits that make a quote of each box, between two comments that mark it. */
  asQuotes({ boxes, prefixEdits }: Blocks, extensions: readonly Extension[]): Edit[] {
    const numbers = new Map<Container, number>();
    for (const box of boxes) {
      const owner = extensions.find(({ name }) => name === box.opening?.name);
      numbers.set(box, this.frames.push(owner?.frame?.(box, this.draft) as Frame) - 1);
    }
    const mark = (side: string, box: Container): string => `<!--${MARK_START}${side} ${numbers.get(box)}${MARK_END}-->`;
    return prefixEdits.map(({ start, end, text, opens, closes }) => {
      if (opens) return { start, end, text: `${text}${mark("open", opens)}\n` };
      if (!closes) return { start, end, text };
      const newLine = this.draft.text[start - 1] === "\n" ? "" : "\n";
      return { start, end, text: `${newLine}${text}${mark("close", closes)}\n` };
    });
  }

  restore(html: string): string {
    if (!this.frames.length) return html;
    return html.replace(MARKED_QUOTE, (whole, opened?: string, closed?: string) => {
      const frame = this.frames[Number(opened ?? closed)];
      return (opened ? frame?.open : frame?.close) ?? whole;
    });
  }
}
