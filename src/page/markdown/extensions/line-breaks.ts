// Python-Markdown's nl2br: a line's end inside a paragraph is a line break.
import { lineBreaksIn } from "../blocks/tree.js";
import type { Extension } from "../extension.js";

export const lineBreaks: Extension = {
  mayOccurIn: () => true,
  rewrite({ text, prose, edits }) {
    for (const block of prose.tree.leaves) {
      for (const { start } of block.kind === "paragraph" ? lineBreaksIn(text, block) : []) {
        if (prose.blockAt(start) && text[start - 1] !== "\\") edits.push({ start, end: start, text: "  " });
      }
    }
  },
};
