// To Python-Markdown, "##Usage" is a heading, although no space follows the hashes.
import { matchAt } from "../../../base/text.js";
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";

const HASHES = /(?<=^[ \t]{0,40})(#{1,6})(?![# \t\n])\u00a0?(?=.*\S)/my;

export const tightHeadings: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "#", HASHES),
  opens({ text, content, start, followsParagraph }) {
    // A line in the middle of a paragraph, such as "#12 fixes this", is left as its author sees it here.
    if (content[0] !== "#" || followsParagraph) return undefined;
    return matchAt(HASHES, text, start) ? { kind: "heading" } : undefined;
  },
  rewrite({ prose, edits }) {
    for (const { match, start, end, block } of prose.matches(HASHES, "#")) {
      if (block.kind === "heading" && block.start === start)
        edits.push({ start: start + (match[1] as string).length, end, text: " " });
    }
  },
};
