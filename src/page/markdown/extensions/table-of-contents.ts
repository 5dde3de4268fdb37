// A line that is "[[toc]]" or "[TOC]" lists the page's headings. They are known only later, so it leaves a slot.
import type { Extension } from "../extension.js";

const MARKER = /^(?:\[\[toc\]\]|\[toc\])[ \t]*$/i;

export const tableOfContents: Extension = {
  name: "table-of-contents",
  mayOccurIn: (text) => /\[toc\]/i.test(text),
  opens: ({ content, end }) =>
    MARKER.test(content) ? { kind: "verbatim", name: "table-of-contents", end } : undefined,
  rewrite({ prose, edits, slots }) {
    for (const block of prose.tree.leaves) {
      if (block.kind !== "verbatim" || block.name !== "table-of-contents") continue;
      edits.push({ start: block.start, end: block.end, text: slots.addBlock({ text: "", listsHeadings: true }) });
    }
  },
};
