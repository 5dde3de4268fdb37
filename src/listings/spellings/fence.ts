// Markdown's own code blocks. One that holds an include is a listing of that file.
import { unescapeHtml } from "../../base/text.js";
import type { CodeBlock } from "../../markdown/blocks/tree.js";
import { linesOf } from "../../markdown/blocks.js";
import { asComment, type Slots } from "../../markdown/slots.js";
import type { Reader } from "../../reader/reader.js";
import { withoutHiddenLines } from "../../snippets/by-anchor.js";
import { listingFor } from "../listing.js";
import type { Request } from "../request.js";

const ESCAPED_PUNCTUATION = /\\([!-/:-@[-`{-~])/g;
const LANGUAGE_CLASS = ' class="language-([^",]*)[^"]*"';
const BLOCK_IN_HTML = new RegExp(`<pre><code(?:${LANGUAGE_CLASS})?>([^<]*)</code></pre>`, "g");

/** Gives the listing's placeholder. */
export function holdFence(reader: Reader, slots: Slots, block: CodeBlock): string {
  const [firstWord = ""] = unescapeHtml(block.info.replace(ESCAPED_PUNCTUATION, "$1")).split(/[\s,]/, 1);
  const written = linesOf(block).map((line) => `${line}\n`);
  return slots.add(listingFor(reader, fenceRequest(slots, firstWord, written.join(""))));
}

/** Does the same for the blocks that show only in the parser's HTML: indented ones, and those written as tags. */
export function holdHtmlBlocks(reader: Reader, slots: Slots, html: string): string {
  if (!html.includes("<pre><code")) return html;
  return html.replace(BLOCK_IN_HTML, (_, language: string | undefined, escaped: string) => {
    const request = fenceRequest(slots, unescapeHtml(language ?? ""), unescapeHtml(escaped));
    return asComment(slots.add(listingFor(reader, request)));
  });
}

function fenceRequest(slots: Slots, firstWord: string, written: string): Request {
  const language = firstWord === "" || firstWord === "template" ? undefined : firstWord;
  const origin = slots.within(written).find((slot) => slot.origin)?.origin;
  const filled = slots.asText(written);
  const shown = language === "rust" || language === "rs" ? withoutHiddenLines(filled) : filled;
  // A plain block keeps the line end before its closing fence, as CommonMark has it.
  const texts = (origin ? shown.replace(/\n$/, "") : shown).split("\n");
  const lines = texts.map((text, index) => ({ number: index + 1, text }));
  return { kind: "code", code: { lines, origin }, display: { language } };
}
