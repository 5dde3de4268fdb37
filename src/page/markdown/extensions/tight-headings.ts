// To Python-Markdown, "##Usage" is a heading, although no space follows the hashes.
import type { Extension } from "../extension.js";

const HASHES = /^([ \t]*#{1,6})(?![# \t\n])\u00a0?(?=.*\S)/gm;

export const tightHeadings: Extension = {
  mayOccurIn: (text) => text.search(HASHES) >= 0,
  rewrite({ text, prose, edits }) {
    for (const { 0: whole, 1: hashes = "", index } of text.matchAll(HASHES)) {
      const start = index + hashes.length;
      const block = prose.blockAt(start - 1);
      // A line in the middle of a paragraph, such as "#12 fixes this", is left as its author sees it here.
      if (block?.kind === "paragraph" && block.start >= index)
        edits.push({ start, end: index + whole.length, text: " " });
    }
  },
};
