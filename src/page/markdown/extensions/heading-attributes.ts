// A heading's own id and classes: "## Setup { #install .wide }", or "{: #install }".
import { ATTRIBUTE_LIST, placeAttributes } from "../attributes.js";
import type { Extension } from "../extension.js";

const ANY_LIST = /\{(?::|[ \t]*[#.])/;
/** The hashes that may close a heading can stand on either side of the list. */
const ENDING_A_LINE = new RegExp(String.raw`(?<![\\$])${ATTRIBUTE_LIST}(?=[ \t#]*$)`, "gm");
const BEFORE_THE_LIST = /(?:[ \t]+#+)?[ \t]*$/;

export const headingAttributes: Extension = {
  mayOccurIn: (text) => text.includes("{") && ANY_LIST.test(text),
  rewrite(draft) {
    for (const { match, start, end, block } of draft.prose.matches(ENDING_A_LINE)) {
      if (block.kind !== "heading" || !ANY_LIST.test(match[0])) continue;
      const before = draft.text.slice(Math.max(block.start, start - 40), start);
      // The space after an empty heading's hashes must stay.
      const gap = /^#+[ \t]+$/.test(before) ? "" : (BEFORE_THE_LIST.exec(before)?.[0] ?? "");
      placeAttributes(draft, { start: start - gap.length, end, attributes: match[1] as string, target: "around" });
    }
  },
};
