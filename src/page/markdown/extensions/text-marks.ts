// PyMdown's marks around a phrase: ==marked==, ^^inserted^^, x^2^ and H~2~O.
import type { ElementContent } from "hast";
import type { Stretch } from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";
import type { Pin, PinPlace, Pins } from "../pins.js";

const TAG = /^<(\/?)([a-z][\w-]*)/i;
const HAS_NO_END_TAG = /^<(?:br|img|wbr|input)\b|\/>$/i;

/** Which pins open a mark, and which close one. */
const roles = new WeakMap<Pin, 1 | -1>();

/** A doubled sign may enclose spaces. A single one encloses one word, so that "~5 or ~6" stays text. */
function between(marks: string): RegExp {
  const sign = marks[0] === "^" ? "\\^" : marks[0];
  const inside = marks.length === 2 ? String.raw`(?=\S)[^${sign}\n]{1,500}(?<=\S)` : String.raw`[^${sign}\s[\]]{1,100}`;
  const mark = `${sign}{${marks.length}}`;
  return new RegExp(String.raw`(?<![${sign}\\[])${mark}${inside}${mark}(?!${sign})`, "g");
}

export function textMark(marks: string, element: string): Extension {
  const pattern = between(marks);
  return {
    mayOccurIn: (text) => text.includes(marks) && text.search(pattern) >= 0,
    rewrite(draft) {
      for (const found of draft.prose.matches(pattern)) {
        if (draft.prose.blockAt(found.end - 1)) pinBothEnds(found, marks, element, draft);
      }
    },
  };
}

/** The marks become tags only where those would nest with all the others. In `*a ==b* c==` they stay as text. */
function pinBothEnds({ start, end }: Stretch, marks: string, element: string, { pins, edits }: Draft): void {
  let opened: PinPlace | undefined;
  const [opener, openerText] = pins.add(marks, (place) => {
    opened = place;
  });
  const [closer, closerText] = pins.add(marks, ({ parent, index }) => {
    if (opened?.parent !== parent || !isBalanced(parent.children.slice(opened.index + 1, index), pins)) return;
    opener.html = `<${element}>`;
    closer.html = `</${element}>`;
  });
  roles.set(opener, 1).set(closer, -1);
  edits.push({ start, end: start + marks.length, text: openerText });
  edits.push({ start: end - marks.length, end, text: closerText });
}

/** Whether each mark and each of the author's tags that opens among the nodes also closes there. */
function isBalanced(nodes: ElementContent[], pins: Pins): boolean {
  let depth = 0;
  for (const node of nodes) {
    const pin = pins.of(node);
    const tag = !pin && node.type === "raw" && !HAS_NO_END_TAG.test(node.value) && TAG.exec(node.value);
    depth += pin ? (roles.get(pin) ?? 0) : tag ? (tag[1] ? -1 : 1) : 0;
    if (depth < 0) return false;
  }
  return depth === 0;
}
