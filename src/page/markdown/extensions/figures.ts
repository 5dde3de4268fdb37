// A picture that is a paragraph by itself has its title as a caption. It may be the label of a link.
//
//   ![A chart of waits](waits.svg "Most requests wait under 2 s")
import type { Element } from "hast";
import type { HastVisitorContext } from "satteri";
import type { Extension } from "../extension.js";
import type { Pins } from "../pins.js";
import { elementNode, nodeBefore, textNode } from "../text-nodes.js";

/** A title ends a picture's address, or else the definition that the picture refers to. */
const END_OF_TITLE = /["')]\s*\)|\]:/;
const OPEN_FIGURE = /<figure\b(?!.*<\/figure>)/is;

export const figures: Extension = {
  mayOccurIn: (text) => text.includes("![") && END_OF_TITLE.test(text),
  rewrite: ({ pins }) => ({
    element: { filter: ["p"], visit: (paragraph, tree) => makeFigure(paragraph, tree, pins) },
  }),
};

function makeFigure(paragraph: Element, tree: HastVisitorContext, pins: Pins): void {
  const only = onlyElementIn(paragraph, pins);
  const picture = only?.tagName === "a" ? onlyElementIn(only, pins) : only;
  const title = picture?.tagName === "img" ? String(picture.properties.title ?? "") : "";
  if (!picture || !title.trim()) return;
  const before = nodeBefore(paragraph, tree);
  if (before?.type === "raw" && OPEN_FIGURE.test(before.value)) return;
  // A screen reader would say it twice.
  tree.setProperty(picture, "title", null);
  tree.setField(paragraph, "tagName", "figure");
  tree.appendChild(paragraph, elementNode("figcaption", {}, [textNode(title)]));
}

/** An attribute list that has been put on its element leaves an empty pin behind. */
function onlyElementIn({ children }: Element, pins: Pins): Element | undefined {
  const shown = children.filter((node) => (node.type === "text" ? node.value.trim() : pins.of(node)?.html !== ""));
  return shown.length === 1 && shown[0]?.type === "element" ? shown[0] : undefined;
}
