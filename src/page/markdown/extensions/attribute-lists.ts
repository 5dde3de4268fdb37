// Attribute lists, as MkDocs and VitePress have them: right after a link, an image, code or emphasis, or at a
// block's end.
//
//   ![A plan](plan.png){ width="50" }        A paragraph.
//                                            { .wide }
import {
  ATTRIBUTE_LIST,
  isSurelyAttributes,
  KEY_AND_VALUE,
  listPattern,
  type Placement,
  placeAttributes,
  suitsHeading,
} from "../attributes.js";
import type { Draft, Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";
import type { ProseMatch } from "../prose.js";

const listOf = listPattern((list) => new RegExp(list, "y"));
/** MkDocs also takes a list after a link that has commas, or lacks a quote: {target="_blank}. */
const SLOPPY_LIST = /(?<=\))\{:? ?([a-z][\w-]{0,30}[="][^{}\n]{0,300})\}/y;
const WHOLE_LIST = new RegExp(`^${ATTRIBUTE_LIST}$`);
const EACH_PAIR = new RegExp(KEY_AND_VALUE, "g");
const ENDS_AN_ELEMENT = /[)\]`*_>]/;
const REST_OF_CELL = /^[ \t]*(?:\||$)/;
const LINE_BREAK_BEFORE = /\n[ \t>]*$/;
const SPACE_BEFORE = /[ \t]+$/;

export const attributeLists: Extension = {
  mayOccurIn: (text, syntax) => text.includes("){") || matchesAtSome(text, syntax.attributeMarks[0], listOf(syntax)),
  rewrite(draft) {
    const [opener] = draft.syntax.attributeMarks;
    for (const found of draft.prose.matches(listOf(draft.syntax), opener)) {
      const placement = placementOf(found, draft);
      if (placement) placeAttributes(draft, placement);
    }
    if (opener !== "{") return;
    for (const { match, start, end } of draft.prose.matches(SLOPPY_LIST, "{")) {
      const attributes = match[1]?.match(EACH_PAIR)?.join(" ") ?? "";
      if (!WHOLE_LIST.test(match[0])) placeAttributes(draft, { start, end, attributes, target: "before" });
    }
  },
};

function placementOf({ match, start, end, block }: ProseMatch, { text, syntax }: Draft): Placement | undefined {
  const attributes = match[1] as string;
  const before = text.slice(Math.max(block.start, start - 100), start);
  const after = text.slice(end, Math.min(block.end, end + 40));
  const endsBlock = block.kind === "row" ? REST_OF_CELL.test(after) : block.kind !== "phrase" && !after.trim();
  // The list at a heading's end is the heading's, in every site.
  if (block.kind === "heading" && endsBlock && suitsHeading(text.slice(start, end), syntax)) return undefined;
  const last = before.at(-1) ?? "";
  if (ENDS_AN_ELEMENT.test(last) && !LINE_BREAK_BEFORE.test(before) && (last === ")" || isSurelyAttributes(attributes)))
    return { start, end, attributes, target: "before" };
  if (!endsBlock || !isSurelyAttributes(attributes)) return undefined;

  // In a paragraph, MkDocs wants the list on a line of its own below the text. VitePress takes it anywhere at the end.
  const isAnywhere = syntax.optional.includes("attributes-after-text");
  const isParagraph = block.kind === "paragraph";
  if (!before) return isParagraph && isAnywhere ? { start, end, attributes, target: "alone" } : undefined;
  const gap = LINE_BREAK_BEFORE.exec(before) ?? (isAnywhere || !isParagraph ? SPACE_BEFORE.exec(before) : null);
  return gap ? { start: start - gap[0].length, end, attributes, target: "around" } : undefined;
}
