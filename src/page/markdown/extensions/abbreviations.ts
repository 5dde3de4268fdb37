// Abbreviations. A line such as "*[CLI]: command-line interface" explains the word wherever the page's prose has it.
import { escapeHtml, escapeText } from "../../../base/text.js";
import type { Extension } from "../extension.js";

const DEFINITION = /^\*\[([^[\]]{1,100})\][ \t]?:(.*)$/;
const CODE_OR_SCRIPT = String.raw`<(code|pre|script|style|abbr)\b[^]*?(?:</\1>|$)`;
const COMMENT_OR_TAG = "<!--[^]*?(?:-->|$)|<[^<>]*>";
const PLACEHOLDER = "\x02[^\x03]*\x03";
const CHARACTER_REFERENCE = String.raw`&#?\w+;`;

export const abbreviations: Extension = {
  name: "abbreviations",
  mayOccurIn: (text) => text.includes("*["),
  opens: ({ content, end }) =>
    DEFINITION.test(content) ? { kind: "verbatim", name: "abbreviations", end } : undefined,
  rewrite({ text, prose, edits }) {
    const meanings = new Map<string, string>();
    for (const block of prose.tree.leaves) {
      if (block.kind !== "verbatim" || block.name !== "abbreviations") continue;
      const [, word = "", meaning = ""] = DEFINITION.exec(text.slice(block.start, block.end)) ?? [];
      if (word.trim() && meaning.trim()) meanings.set(escapeText(word.trim()), meaning.trim());
      edits.push({ start: block.start, end: block.end, text: "" });
    }
    return meanings.size ? (html) => explain(html, meanings) : undefined;
  },
};

function explain(html: string, meanings: Map<string, string>): string {
  const longestFirst = [...meanings.keys()].sort((a, b) => b.length - a.length);
  const words = longestFirst.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  const word = String.raw`(?<![\p{L}\d])(?:${words})(?![\p{L}\d])`;
  // All but the word is matched only to be passed over.
  const pattern = new RegExp([CODE_OR_SCRIPT, COMMENT_OR_TAG, PLACEHOLDER, word, CHARACTER_REFERENCE].join("|"), "gu");
  return html.replace(pattern, (found) => {
    const meaning = meanings.get(found);
    return meaning ? `<abbr title="${escapeHtml(meaning)}">${found}</abbr>` : found;
  });
}
