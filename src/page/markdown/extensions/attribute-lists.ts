// Attribute lists, as MkDocs and VitePress have them: right after a link, an image, code or emphasis, or at a
// block's end.
//
//   ![A plan](plan.png){ width="50" }        A paragraph.
//                                            { .wide }
import { ATTRIBUTE_LIST, isSurelyAttributes, type Placement, placeAttributes } from "../attributes.js";
import type { Extension } from "../extension.js";

const LIST = new RegExp(ATTRIBUTE_LIST, "g");
const ENDS_AN_ELEMENT = /[)\]`*_>]/;
const REST_OF_CELL = /^[ \t]*(?:\||$)/;

export const attributeLists: Extension = {
  name: "attribute-lists",
  mayOccurIn: (text) => text.includes("{"),
  rewrite(draft) {
    const { text } = draft;
    const placements: Placement[] = [];
    for (const { match, start, end, block } of draft.prose.matches(LIST)) {
      const attributes = match[1] as string;
      const before = text[start - 1] ?? "";
      const after = text.slice(end, Math.min(block.end, end + 40));
      const endsBlock = block.kind === "row" ? REST_OF_CELL.test(after) : !after.trim();
      // After a paragraph's text, MkDocs wants the list on a line of its own. VitePress ("attributes-after-text") does not.
      const needsOwnLine = block.kind === "paragraph" && !draft.syntax.optional.includes("attributes-after-text");
      const isSetOff = (needsOwnLine ? /\n[ \t>]*$/ : /\s$/).test(text.slice(Math.max(0, start - 100), start));
      // The list at a heading's end is the heading's, in every site.
      if (block.kind === "heading" && endsBlock && /\{(?::|[ \t]*[#.])/.test(match[0])) continue;
      if (ENDS_AN_ELEMENT.test(before) && (before === ")" || isSurelyAttributes(attributes))) {
        placements.push({ start, end, attributes, target: "before" });
      } else if (endsBlock && isSetOff && start > block.start && isSurelyAttributes(attributes)) {
        placements.push({ start, end, attributes, target: "around" });
      }
    }
    return placements.length ? placeAttributes(draft, "list", placements) : undefined;
  },
};
