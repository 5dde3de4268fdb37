// A phrase is inline Markdown outside any paragraph, such as a callout's title. It goes through the parser with the
// rest of the page, so that it has the page's link definitions, footnotes and abbreviations.
import type { Edit } from "../../base/edits.js";
import { type Leaf, lineBreaksIn } from "./blocks/tree.js";
import { PHRASE_CLOSER, phraseOpener } from "./stand-ins.js";

/** The edits that put each phrase on one line of a heading. Those of `closers` must come before any other. */
export function phraseEdits(text: string, leaves: readonly Leaf[]): { openers: Edit[]; closers: Edit[] } {
  const openers: Edit[] = [];
  const closers: Edit[] = [];
  for (const block of leaves) {
    if (block.kind !== "phrase") continue;
    const { start, end } = block;
    openers.push({ start, end: start, text: phraseOpener() });
    for (const lineBreak of lineBreaksIn(text, block)) {
      openers.push({ ...lineBreak, text: text.endsWith("  ", lineBreak.start) ? "<br> " : " " });
    }
    closers.push({ start: end, end, text: PHRASE_CLOSER });
  }
  return { openers, closers };
}
