// The parser makes links of addresses that stand bare in a text. It is too eager with these:
//
//   vite@4.x, logo@2x.png, git@example.org:a/b      are no mail addresses
//   &lt;https://example.org>                        is a link that ends before the bracket
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";
import { WORD_BREAK } from "../stand-ins.js";

const VERSION_OR_SCALE = String.raw`v?\d+x?\.(?:\d|(?:x|png|jpe?g|gif|svg|webp|avif)\b)`;
const HOST_THEN_PATH = String.raw`[\w.-]{1,200}:[\w~/]`;
const NO_MAIL = new RegExp(String.raw`(?<=[\w+-])@(?=${VERSION_OR_SCALE}|${HOST_THEN_PATH})`, "y");
const URL_IN_BRACKETS = /&lt;https?:\/\/[^\s<>]{1,2000}(?=>)/y;

export const bareLinks: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "@", NO_MAIL) || text.includes("&lt;http"),
  rewrite({ prose, edits }) {
    for (const { start } of prose.matches(NO_MAIL, "@")) edits.push({ start, end: start, text: WORD_BREAK });
    for (const { end } of prose.matches(URL_IN_BRACKETS, "&lt;")) edits.push({ start: end, end, text: WORD_BREAK });
  },
};
