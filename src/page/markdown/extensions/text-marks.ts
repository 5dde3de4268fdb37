// PyMdown's marks around a phrase: ==marked==, ^^inserted^^, x^2^ and H~2~O.
import type { Extension } from "../extension.js";

/** A doubled sign may enclose spaces. A single one encloses one word, so that "~5 or ~6" stays text. */
function between(sign: string, times: 1 | 2): RegExp {
  const inside = times === 2 ? String.raw`(?=\S)[^${sign}\n]{1,500}(?<=\S)` : String.raw`[^${sign}\s[\]]{1,100}`;
  return new RegExp(String.raw`(?<![${sign}\\[])${sign}{${times}}${inside}${sign}{${times}}(?!${sign})`, "g");
}

function textMark(name: string, sign: string, times: 1 | 2, element: string): Extension {
  const pattern = between(sign === "^" ? "\\^" : sign, times);
  return {
    name,
    mayOccurIn: (text) => text.includes(sign.repeat(times)),
    rewrite({ prose, edits }) {
      for (const { start, end } of prose.matches(pattern)) {
        if (!prose.blockAt(end - 1)) continue;
        edits.push(
          { start, end: start + times, text: `<${element}>` },
          { start: end - times, end, text: `</${element}>` },
        );
      }
    },
  };
}

export const textMarks: readonly Extension[] = [
  textMark("marked-text", "=", 2, "mark"),
  textMark("inserted-text", "^", 2, "ins"),
  textMark("superscripts", "^", 1, "sup"),
  textMark("subscripts", "~", 1, "sub"),
];
