// PyMdown's smartsymbols: (c), (tm), +/-, -->, 1/2 and the like become their characters.
import type { Extension } from "../extension.js";
import { type Replacement, replacingInText, textNode } from "../text-nodes.js";

const SYMBOLS: Record<string, string> = {
  "(tm)": "™",
  "(c)": "©",
  "(r)": "®",
  "c/o": "℅",
  "+/-": "±",
  "<-->": "↔",
  "-->": "→",
  "<--": "←",
  "=/=": "≠",
  "1/2": "½",
  "1/3": "⅓",
  "2/3": "⅔",
  "1/4": "¼",
  "3/4": "¾",
};
const SIGN = String.raw`\((?:tm|c|r)\)|\bc/o\b|\+/-|=/=`;
const ARROW = "<-->|(?<!-)-->|<--(?!-)";
/** Not the middle of a date or a path. */
const FRACTION = String.raw`(?<![\w/])(?:1/[234]|2/3|3/4)(?![\w/])`;
const SYMBOL = new RegExp(`${SIGN}|${ARROW}|${FRACTION}`, "g");

export const smartSymbols: Extension = {
  mayOccurIn: (text) => text.search(SYMBOL) >= 0,
  visit: () => replacingInText((text) => Array.from(text.matchAll(SYMBOL), symbolFor), []),
};

function symbolFor({ 0: written, index: start }: RegExpExecArray): Replacement {
  return { start, end: start + written.length, node: textNode(SYMBOLS[written] ?? written) };
}
