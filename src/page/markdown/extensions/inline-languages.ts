// PyMdown lets a code span name its language: `#!python len(x)`. The name goes, and the code is shown plain.
import type { Extension } from "../extension.js";

const LANGUAGE = /(?<=`)(?:#!|:::)[\w#.+-]+ +(?=[^\s`])/g;

export const inlineLanguages: Extension = {
  mayOccurIn: (text) => text.includes("`#!") || text.includes("`:::"),
  rewrite({ text, prose, edits }) {
    for (const { 0: written, index } of text.matchAll(LANGUAGE)) {
      const span = prose.spanAt(index);
      if (span && span.start + span.opener.length === index)
        edits.push({ start: index, end: index + written.length, text: "" });
    }
  },
};
