// To Python-Markdown, the address of ![Plan](first run.png) may have a space. CommonMark needs it in <…>.
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";

const WORD = String.raw`[^\s()<>"']{1,300}`;
const TITLE = String.raw`[ \t]+(?:"[^"\n]*"|'[^'\n]*')`;
/** From the bracket that ends the label. The group is the address. The look ahead is quick to pass over most links. */
export const SPACED_ADDRESS: RegExp = new RegExp(
  String.raw`\]\((?=[^ )]{1,300} )(${WORD}(?: +${WORD}){1,20})(?:${TITLE})?\)`,
  "y",
);

export const spacesInLinks: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "](", SPACED_ADDRESS),
  rewrite({ prose, edits }) {
    for (const { match, start: bracket } of prose.matches(SPACED_ADDRESS, "](")) {
      const [start, address] = [bracket + "](".length, match[1] as string];
      edits.push({ start, end: start + address.length, text: `<${address}>` });
    }
  },
};
