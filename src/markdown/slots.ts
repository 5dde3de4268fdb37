// Holds code out of reach of templates and Markdown, which see a short placeholder in its stead.
import { escapeHtml } from "../base/text.js";

export interface Origin {
  /** The file's path from the site root. */
  name: string;
  first: number;
  last: number;
}

interface Slot {
  text: string;
  /** A finished block. Without it, the slot is its text, escaped. */
  html?: string;
  origin?: Origin;
}

// Control characters that no text has in this order. Anything beyond ASCII would slow every pass over the page.
const SLOT_START = "\x02\x1a";
const SLOT_END = "\x03";
const SLOT = `${SLOT_START}(\\d+)${SLOT_END}`;
const MAYBE_IN_A_COMMENT = `(?:<!--)?${SLOT}(?:-->)?`;
const PLACEHOLDER = new RegExp(SLOT, "g");
const INDENTED = new RegExp(`(^[ \\t]+)?${MAYBE_IN_A_COMMENT}`, "gm");
const ENDING_A_LINE = new RegExp(`${SLOT}(?=[ \\t]*$)`, "gm");
const CONTAINERS = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?$/;
const ENDS_A_PARAGRAPH = "/p|/?(?:blockquote|d[dlt]|div|figure|h[1-6r]|li|[ou]l|pre|section|t[dh]|table)";
const LANDMARK = new RegExp(`${MAYBE_IN_A_COMMENT}|<(p|${ENDS_A_PARAGRAPH})(?=[\\s>])`, "gi");

export class Slots {
  private readonly slots: Slot[] = [];

  add(slot: Slot): string {
    return `${SLOT_START}${this.slots.push(slot) - 1}${SLOT_END}`;
  }

  /** Disguises each block that has a line to itself as a comment, which Markdown joins to no other line. */
  asBlocks(markdown: string): string {
    if (!this.slots.length) return markdown;
    return markdown.replace(ENDING_A_LINE, (placeholder, index: string, start: number) => {
      const before = markdown.slice(markdown.lastIndexOf("\n", start) + 1, start);
      return this.slots[Number(index)]?.html && CONTAINERS.test(before) ? `<!--${placeholder}-->` : placeholder;
    });
  }

  /** Puts the slots' text in. Where only indentation precedes one, all its lines get it. */
  asText(text: string): string {
    if (!text.includes(SLOT_START)) return text;
    return text.replace(INDENTED, (whole, indent = "", index: string) => {
      const slot = this.slots[Number(index)];
      return slot ? indent + (indent ? slot.text.replace(/\n(?=.)/g, `\n${indent}`) : slot.text) : whole;
    });
  }

  originIn(text: string): Origin | undefined {
    return Array.from(text.matchAll(PLACEHOLDER), ([, index]) => this.slots[Number(index)]?.origin).find(Boolean);
  }

  /** Puts the slots' HTML in. A paragraph cannot hold a block, so it is closed before one and opened again after. */
  fill(html: string, isWhollyMarkdown: boolean): string {
    if (!this.slots.length) return html;
    const quickly = isWhollyMarkdown && this.fillBlocks(html);
    if (quickly) return quickly;
    const parts: string[] = [];
    let copied = 0;
    let paragraphStart: number | undefined;
    for (const { 0: whole, 1: index, 2: tag, index: start } of html.matchAll(LANDMARK)) {
      if (start < copied) continue;
      if (tag) paragraphStart = tag.toLowerCase() === "p" ? start : undefined;
      const slot = this.slots[Number(index)];
      if (!slot) continue;
      // Only asBlocks writes a comment around a placeholder; half of one is the author's.
      const [opens, closes] = [whole.startsWith("<"), whole.endsWith(">")];
      const before = html.slice(copied, opens && !closes ? start + 4 : start);
      copied = start + whole.length - (closes && !opens ? 3 : 0);
      if (!slot.html || paragraphStart === undefined) {
        parts.push(before, slot.html ?? escapeHtml(slot.text));
        continue;
      }
      const isEmpty = /<p>\s*$/i.exec(before) ?? (parts.at(-1) === "<p>" && !/\S/.test(before));
      if (isEmpty === true) parts.pop();
      else parts.push(isEmpty ? before.slice(0, isEmpty.index) : `${before.trimEnd()}</p>\n`);
      parts.push(slot.html);
      const closing = /^\s*<\/p>/i.exec(html.slice(copied, copied + 100));
      if (closing) [copied, paragraphStart] = [copied + closing[0].length, undefined];
      else parts.push("\n", "<p>");
    }
    return parts.join("") + html.slice(copied);
  }

  /** For the usual page, whose slots `asBlocks` has all kept out of paragraphs. */
  private fillBlocks(html: string): string | undefined {
    let filled = "";
    let copied = 0;
    for (let start = html.indexOf(SLOT_START); start >= 0; start = html.indexOf(SLOT_START, copied)) {
      const end = html.indexOf(SLOT_END, start);
      const block = this.slots[Number(html.slice(start + SLOT_START.length, end))]?.html;
      if (!block || !html.endsWith("<!--", start) || !html.startsWith("-->", end + 1)) return undefined;
      filled += html.slice(copied, start - 4) + block;
      copied = end + 4;
    }
    return filled + html.slice(copied);
  }
}
