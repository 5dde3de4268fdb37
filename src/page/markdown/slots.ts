// Holds code out of reach of templates and Markdown, which see a short placeholder in its stead.
import { escapeHtml } from "../../base/text.js";

export interface Origin {
  /** The commit that it is quoted from, unless that is the work tree. */
  commit?: string | undefined;
  /** The file's path from the site root. */
  name: string;
  first: number;
  last: number;
}

export interface Slot {
  /** For several listings that one call gives, as a diff of folders does. */
  parts?: Slot[];
  text: string;
  /** What `ssg test` runs, where that is more than the text. */
  textToRun?: string | undefined;
  /** What the author wrote, where that is not the text. A heading's id is made from it. */
  written?: string;
  /** What a title or an outline shows, where that is not the text. */
  plain?: string;
  /** Without it, the slot is its text, escaped. */
  html?: string;
  /** Whether the HTML is such that no paragraph can hold it. */
  isBlock?: boolean;
  origin?: Origin | undefined;
  /** Whether the HTML is still to come, as a list of the page's headings. */
  listsHeadings?: boolean;
  /** What a tab that holds this listing is called. */
  label?: string;
  /** For a listing that has (1)! comments: its HTML with badges that link to the ids given. */
  withNotes?(idOf: (note: number) => string | undefined, noteLabel: string): string;
}

// Control characters that no text has in this order. Anything beyond ASCII would slow every pass over the page.
export const SLOT_START = "\x02\x1a";
export const SLOT_END = "\x03";
export const SLOT: string = `${SLOT_START}(\\d+)${SLOT_END}`;

const PLACEHOLDER = new RegExp(SLOT, "g");
const MAYBE_INDENTED = new RegExp(`(^[ \\t]+)?(?:<!--)?${SLOT}(?:-->)?`, "gm");
const ENDING_A_LINE = new RegExp(`${SLOT}(?=[ \\t]*$)`, "gm");
/** An indented block has no language, so its placeholder is its text, after a mark. */
export const EMPTIED_BLOCK = "\x02\x1bemptied\x03";
const EMPTIED_FENCE = new RegExp(
  `<pre><code(?: class="language-|> *${EMPTIED_BLOCK})(${SLOT})(?:">)?\\n*</code></pre>`,
  "g",
);
const PICTURE = /<img [^<>]*>/g;
const LIST_MARKER = String.raw`(?:[-*+]|\d{1,9}[.)])[ \t]+`;
/** What may come before a block on its line: "> - " */
const CONTAINER_MARKS = new RegExp(`^[ \\t>]*(?:${LIST_MARKER})?$`);

export class Slots {
  readonly all: Slot[] = [];

  get isEmpty(): boolean {
    return !this.all.length;
  }

  /** Gives the placeholder. */
  add(slot: Slot): string {
    return `${SLOT_START}${this.all.push(slot) - 1}${SLOT_END}`;
  }

  /** Gives the placeholder as a comment, which Markdown takes for a block wherever one may start. */
  addBlock(slot: Slot): string {
    return asComment(this.add({ ...slot, isBlock: true }));
  }

  /** The slot whose placeholder holds these digits. */
  numbered(digits: string | undefined): Slot | undefined {
    return this.all[Number(digits)];
  }

  /** The slots whose placeholders are in a text. */
  within(text: string): Slot[] {
    if (!text.includes(SLOT_START)) return [];
    return Array.from(text.matchAll(PLACEHOLDER)).flatMap(([, digits]) => this.numbered(digits) ?? []);
  }

  /** Disguises each block that has a line to itself as a comment, which Markdown joins to no other line. */
  asBlocks(markdown: string): string {
    if (this.isEmpty) return markdown;
    return markdown.replace(ENDING_A_LINE, (placeholder, digits: string, start: number) => {
      const before = markdown.slice(markdown.lastIndexOf("\n", start) + 1, start);
      return this.numbered(digits)?.isBlock && CONTAINER_MARKS.test(before) ? asComment(placeholder) : placeholder;
    });
  }

  /** Takes away the HTML that the parser made for the fences that were emptied into slots. */
  unwrapFences(html: string): string {
    return this.isEmpty ? html : html.replace(EMPTIED_FENCE, asComment("$1"));
  }

  /** The label of a picture is an attribute, which can hold a slot's text but not its HTML. */
  withPlainLabels(html: string): string {
    if (this.isEmpty || !html.includes("<img ")) return html;
    return html.replace(PICTURE, (tag) =>
      tag.replace(PLACEHOLDER, (placeholder) => escapeHtml(this.asPlain(placeholder))),
    );
  }

  /** Puts in what the author wrote for the slots that know it. */
  asWritten(text: string): string {
    return text.replace(PLACEHOLDER, (placeholder, digits: string) => this.numbered(digits)?.written ?? placeholder);
  }

  /** Puts in what a title shows of each slot. */
  asPlain(text: string): string {
    if (!text.includes(SLOT_START)) return text;
    return this.asText(
      text.replace(PLACEHOLDER, (placeholder, digits: string) => this.numbered(digits)?.plain ?? placeholder),
    );
  }

  /** Puts the slots' text in. Where only indentation precedes one, all its lines get it. */
  asText(text: string, isToRun = false): string {
    if (!text.includes(SLOT_START)) return text;
    return text.replace(MAYBE_INDENTED, (whole, indent = "", digits: string) => {
      const slot = this.numbered(digits);
      if (!slot) return whole;
      const filling = (isToRun && slot.textToRun) || slot.text;
      return indent ? indent + filling.replace(/\n(?=.)/g, `\n${indent}`) : filling;
    });
  }
}

export function asComment(placeholder: string): string {
  return `<!--${placeholder}-->`;
}

export function htmlOf({ html, text }: Slot): string {
  return html ?? escapeHtml(text);
}

/** Puts HTML around a listing, which stays there when the listing gets its notes. */
export function wrapListing(slot: Slot, before: string, after: string): void {
  const { withNotes } = slot;
  slot.html = before + htmlOf(slot) + after;
  if (withNotes) slot.withNotes = (...args) => before + withNotes(...args) + after;
}
