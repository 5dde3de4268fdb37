// Attribute lists, such as { #id .wide width="50" }, and how they get onto an element of the parser's tree.
import type { Element } from "hast";
import type { HastVisitorContext } from "satteri";
import { oncePer } from "../../base/lazy.js";
import { escapePattern, unescapeHtml } from "../../base/text.js";
import type { Draft, Syntax } from "./extension.js";
import type { PinPlace } from "./pins.js";
import { NOTHING } from "./stand-ins.js";
import { nodeBefore } from "./text-nodes.js";

const ID_OR_CLASS = String.raw`[#.][^\s{}="']+`;
export const KEY_AND_VALUE: string = String.raw`[a-zA-Z_][\w:.-]*=(?:"[^"\n]*"|'[^'\n]*'|[^\s{}"']+)`;
const BARE_KEY = String.raw`[a-zA-Z][\w-]*`;
const ATTRIBUTE = `${ID_OR_CLASS}|${KEY_AND_VALUE}|${BARE_KEY}`;
const BETWEEN_MARKS = String.raw`:?[ \t]*((?:${ATTRIBUTE})(?:[ \t]+(?:${ATTRIBUTE})){0,30})[ \t]*`;
/** Its group holds the attributes. */
export const ATTRIBUTE_LIST: string = String.raw`\{${BETWEEN_MARKS}\}`;
const EACH_ATTRIBUTE = new RegExp(ATTRIBUTE, "g");
const HOLDS_TEXT = /^(?:p|li|t[dh]|h[1-6])$/;
const TAKES_A_LIST_BELOW = /^(?:table|[ou]l)$/;

/** An attribute list in the text. */
export interface Placement {
  start: number;
  end: number;
  attributes: string;
  /** It belongs to the element before it or to the block around it, or else it is a paragraph by itself. */
  target: "before" | "around" | "alone";
}

/** Gives a pattern for a list between the site's own marks. `make` is given the source of one like ATTRIBUTE_LIST. */
export function listPattern(make: (list: string) => RegExp): (syntax: Syntax) => RegExp {
  const between = oncePer(([opener, closer]: Syntax["attributeMarks"]) =>
    make(escapePattern(opener) + BETWEEN_MARKS + escapePattern(closer)),
  );
  return ({ attributeMarks }) => between(attributeMarks);
}

/** Whether a list starts as one at a heading's end must, since "{name}" may well be the heading's text. */
export function suitsHeading(list: string, { attributeMarks }: Syntax): boolean {
  return /^(?::|[ \t]*[#.])/.test(list.slice(attributeMarks[0].length));
}

/** Words alone, as in {name}, are far more likely to be text. */
export function isSurelyAttributes(attributes: string): boolean {
  return /(?:^|\s)[#.]|=/.test(attributes);
}

/** Takes the list out of the text, and puts its attributes on. A list that fits no element stays as text. */
export function placeAttributes({ text, pins, edits, slots }: Draft, placement: Placement): void {
  const { start, end, attributes, target } = placement;
  const [pin, standIn] = pins.add(text.slice(start, end), (place) => {
    const element = elementFor(target, place);
    if (!element) return;
    setAttributes(element, slots.asText(attributes), place.tree);
    pin.html = "";
  });
  // A tag on a line of its own would be no paragraph.
  edits.push({ start, end, text: target === "alone" ? NOTHING + standIn : standIn });
}

function elementFor(target: Placement["target"], { parent, index, tree }: PinPlace): Element | undefined {
  if (target === "before") {
    const previous = parent.children[index - 1];
    return previous?.type === "element" ? previous : undefined;
  }
  const above = target === "alone" && parent.tagName === "p" ? nodeBefore(parent, tree) : undefined;
  if (above?.type !== "element" || !TAKES_A_LIST_BELOW.test(above.tagName))
    return HOLDS_TEXT.test(parent.tagName) ? parent : undefined;
  tree.removeNode(parent);
  return above;
}

/** Classes are added to those that the element has. Any other attribute replaces its own. */
function setAttributes(element: Element, attributes: string, tree: HastVisitorContext): void {
  for (const [key, value] of attributesIn(attributes)) {
    if (key === "class") tree.setProperty(element, "className", [...(element.properties.className ?? []), value]);
    else tree.setProperty(element, key, value);
  }
}

/** The values by their names. All the classes make one value. */
export function attributesIn(list: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [written] of list.matchAll(EACH_ATTRIBUTE)) {
    const [key, value] = keyAndValue(written);
    attributes.set(key, key === "class" && attributes.has(key) ? `${attributes.get(key)} ${value}` : value);
  }
  return attributes;
}

function keyAndValue(written: string): [key: string, value: string] {
  if (written.startsWith("#")) return ["id", unescapeHtml(written.slice(1))];
  if (written.startsWith(".")) return ["class", unescapeHtml(written.slice(1))];
  const [key = "", ...rest] = written.split("=");
  return [key, unescapeHtml(rest.join("=").replace(/^(["'])(.*)\1$/, "$2"))];
}
