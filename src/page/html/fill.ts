// Puts the HTML of slots in the place of their placeholders.
import { matchAt } from "../../base/text.js";
import { htmlOf, SLOT, SLOT_END, SLOT_START, type Slots } from "../markdown/slots.js";

const COMMENT_START = "<!--";
const COMMENT_END = "-->";
const ENDS_A_PARAGRAPH = "/p|/?(?:blockquote|d[dlt]|div|figure|h[1-6r]|li|[ou]l|pre|section|t[dh]|table)";
// A whole comment around a placeholder is ours. Half of one is the author's, and stays.
const PLACEHOLDER = `${COMMENT_START}${SLOT}${COMMENT_END}|${SLOT}`;
const PLACEHOLDER_OR_TAG = new RegExp(`${PLACEHOLDER}|<(p|${ENDS_A_PARAGRAPH})(?=[\\s>])`, "gi");
const PARAGRAPH_JUST_OPENED = /<p>\s*$/i;
const PARAGRAPH_END = /\s{0,96}<\/p>/iy;

/** `isWhollyMarkdown` says that the author wrote no tags, so that a block in a comment lies in no paragraph. */
export function fillSlots(html: string, slots: Slots, isWhollyMarkdown: boolean): string {
  if (slots.isEmpty) return html;
  return (isWhollyMarkdown ? fillInPlace(html, slots) : undefined) ?? fillBetweenParagraphs(html, slots);
}

/** The quick way, for the usual page. It gives up at a block that may lie in a paragraph. */
function fillInPlace(html: string, slots: Slots): string | undefined {
  let filled = "";
  let copied = 0;
  for (let start = html.indexOf(SLOT_START); start >= 0; start = html.indexOf(SLOT_START, copied)) {
    const end = html.indexOf(SLOT_END, start) + 1;
    const slot = slots.numbered(html.slice(start + SLOT_START.length, end - 1));
    const isInComment = html.endsWith(COMMENT_START, start) && html.startsWith(COMMENT_END, end);
    if (!end || !slot || (slot.isBlock && !isInComment)) return undefined;
    filled += html.slice(copied, isInComment ? start - COMMENT_START.length : start) + htmlOf(slot);
    copied = isInComment ? end + COMMENT_END.length : end;
  }
  return filled + html.slice(copied);
}

/** A paragraph cannot hold a block, so it is closed before one and opened again after. */
function fillBetweenParagraphs(html: string, slots: Slots): string {
  let filled = "";
  let copied = 0;
  let isInParagraph = false;
  /** The "<p>" that follows a block. It waits, because the next block may leave that paragraph empty. */
  let reopening = "";
  for (const { 0: whole, 1: inComment, 2: bare, 3: tag, index: start } of html.matchAll(PLACEHOLDER_OR_TAG)) {
    if (start < copied) continue;
    if (tag) isInParagraph = tag.toLowerCase() === "p";
    const slot = slots.numbered(inComment ?? bare);
    if (!slot) continue;
    const before = reopening + html.slice(copied, start);
    reopening = "";
    copied = start + whole.length;
    if (!slot.isBlock || !isInParagraph) {
      filled += before + htmlOf(slot);
      continue;
    }
    filled += withParagraphClosed(before) + htmlOf(slot);
    if (matchAt(PARAGRAPH_END, html, copied)) {
      copied = PARAGRAPH_END.lastIndex;
      isInParagraph = false;
    } else {
      filled += "\n";
      reopening = "<p>";
    }
  }
  return filled + reopening + html.slice(copied);
}

/** Ends the paragraph that is open at the end of some HTML, or takes it away if it has no text yet. */
function withParagraphClosed(html: string): string {
  const empty = PARAGRAPH_JUST_OPENED.exec(html);
  return empty ? html.slice(0, empty.index) : `${html.trimEnd()}</p>\n`;
}
