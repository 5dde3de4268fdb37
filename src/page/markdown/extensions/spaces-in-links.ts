// To Python-Markdown, the address of ![Plan](first run.png) may have a space. CommonMark needs it in <…>.
import { type Extension, matchesAtSome } from "../extension.js";

const WORD = String.raw`[^\s()<>"']{1,300}`;
const TITLE = String.raw`[ \t]+(?:"[^"\n]*"|'[^'\n]*')`;
/** From the bracket that ends the label. The group is the address. */
export const SPACED_ADDRESS: string = String.raw`\]\((${WORD}(?: +${WORD}){1,20})(?:${TITLE})?\)`;
const ONE_ADDRESS = new RegExp(SPACED_ADDRESS, "y");
const EACH_ADDRESS = new RegExp(SPACED_ADDRESS, "g");

export const spacesInLinks: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "](", ONE_ADDRESS),
  rewrite({ prose, edits }) {
    for (const { match, start: bracket } of prose.matches(EACH_ADDRESS)) {
      const [start, address] = [bracket + "](".length, match[1] as string];
      edits.push({ start, end: start + address.length, text: `<${address}>` });
    }
  },
};
