// Chinese and Japanese put no spaces between words, which two of CommonMark's rules count on:
//
//   **提示：**先保存          is bold, although a letter follows the punctuation
//   https://example.org。下   is a link that ends at the full stop
import { insertion } from "../../../base/edits.js";
import type { Extension } from "../extension.js";
import { BARE_URL, CJK_PUNCTUATION } from "../prose.js";
import { NOTHING, WORD_BREAK } from "../stand-ins.js";

const CJK = /[⺀-鿿가-힯豈-﫿＀-￯]/;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const LETTER = /[\p{L}\p{N}]/u;
const BOLD = /(?<![*\\])\*\*(?![\s*])(?:[^*\n]|\n(?!\n)){1,1000}(?<![\s\\])\*\*(?!\*)/g;
const URL_THEN_PUNCTUATION = new RegExp(`${BARE_URL}(?=[${CJK_PUNCTUATION}])`, "gi");

export const cjkPunctuation: Extension = {
  mayOccurIn: (text) => CJK.test(text) && (text.includes("**") || text.includes("://") || text.includes("www.")),
  rewrite({ text, prose, edits }) {
    for (const { start, end } of prose.matches(BOLD)) {
      if (!prose.blockAt(end - 1)) continue;
      if (needsHelp(text[start + 2], text[start - 1])) edits.push(insertion(start + 2, NOTHING));
      if (needsHelp(text[end - 3], text[end])) edits.push(insertion(end - 2, NOTHING));
    }
    for (const { 0: url, index } of text.matchAll(URL_THEN_PUNCTUATION)) {
      if (prose.blockAt(index + url.length)) edits.push(insertion(index + url.length, WORD_BREAK));
    }
  },
};

/** CommonMark refuses a "**" that has punctuation on its inner side and a letter on its outer. */
function needsHelp(inner = "", outer = ""): boolean {
  return PUNCTUATION.test(inner) && LETTER.test(outer) && CJK.test(inner + outer);
}
