// Attribute lists, such as { #id .wide width="50" }, and how they get onto an element in the parser's HTML.
import { applyEdits, type Edit } from "../../base/edits.js";
import { escapeHtml, unescapeHtml } from "../../base/text.js";
import { type Draft, type Finisher, mark } from "./extension.js";

const ID_OR_CLASS = String.raw`[#.][^\s{}="']+`;
const KEY_AND_VALUE = String.raw`[a-zA-Z_][\w:.-]*=(?:"[^"\n]*"|'[^'\n]*'|[^\s{}"']+)`;
const BARE_KEY = String.raw`[a-zA-Z][\w-]*`;
const ATTRIBUTE = `${ID_OR_CLASS}|${KEY_AND_VALUE}|${BARE_KEY}`;
/** Its group holds the attributes. */
export const ATTRIBUTE_LIST: string = String.raw`\{:?[ \t]*((?:${ATTRIBUTE})(?:[ \t]+(?:${ATTRIBUTE})){0,30})[ \t]*\}`;
// The element that a list belongs to is looked for no further back than this.
const LONGEST_ELEMENT = 20_000;

/** An attribute list in the text, and whether it belongs to the element before it or to the block around it. */
export interface Placement {
  start: number;
  end: number;
  attributes: string;
  target: "before" | "around";
}

/** Words alone, as in {name}, are far more likely to be text. */
export function isSurelyAttributes(attributes: string): boolean {
  return /(?:^|\s)[#.]|=/.test(attributes);
}

/** Takes the lists out of the text. The finisher puts their attributes on, or their text back if they fit nothing. */
export function placeAttributes(draft: Draft, kind: string, placements: readonly Placement[]): Finisher {
  for (const [index, { start, end }] of placements.entries()) {
    // The bracket keeps a "*" before the list beside punctuation, so that it still ends an emphasis.
    draft.edits.push({ start, end, text: `{${mark(`${kind} ${index}`)}` });
  }
  const marked = new RegExp(String.raw`(\n?)\{${mark(String.raw`${kind} (\d+)`)}`, "g");
  return (html) => {
    const edits: Edit[] = [];
    for (const { 0: whole, 1: lineEnd, 2: number, index } of html.matchAll(marked)) {
      const { start, end, attributes, target } = placements[Number(number)] as Placement;
      const tag = target === "before" ? tagBefore(html, index) : tagAround(html, index, index + whole.length);
      if (tag) edits.push({ ...tag, text: withAttributes(html.slice(tag.start, tag.end), attributes) });
      const text = tag ? "" : lineEnd + escapeHtml(draft.text.slice(start, end));
      edits.push({ start: index, end: index + whole.length, text });
    }
    return applyEdits(html, edits);
  };
}

type TagPlace = Omit<Edit, "text">;

/** The opening tag of the element that ends at `offset`. */
function tagBefore(html: string, offset: number): TagPlace | undefined {
  if (html[offset - 1] !== ">") return undefined;
  const start = html.lastIndexOf("<", offset - 1);
  const closed = /^<\/(\w+)>$/.exec(html.slice(start, offset))?.[1];
  if (closed) return lastOpening(html, closed, start);
  return html.startsWith("<img ", start) ? { start, end: offset } : undefined;
}

/** The opening tag of the element whose closing tag comes right after a list. */
function tagAround(html: string, start: number, end: number): TagPlace | undefined {
  const closed = /^\s*<\/(p|li|t[dh]|h[1-6])>/.exec(html.slice(end, end + 20))?.[1];
  return closed ? lastOpening(html, closed, start) : undefined;
}

function lastOpening(html: string, name: string, before: number): TagPlace | undefined {
  const from = Math.max(0, before - LONGEST_ELEMENT);
  const stretch = html.slice(from, before);
  for (let at = stretch.lastIndexOf(`<${name}`); at >= 0; at = at ? stretch.lastIndexOf(`<${name}`, at - 1) : -1) {
    if (/[\s>]/.test(stretch[at + name.length + 1] ?? ""))
      return { start: from + at, end: html.indexOf(">", from + at) + 1 };
  }
  return undefined;
}

/** Classes are added to those that the tag has. Any other attribute replaces the tag's own. */
function withAttributes(tag: string, attributes: string): string {
  let result = tag.replace(/\s*\/?>$/, "");
  for (const [written] of attributes.matchAll(new RegExp(ATTRIBUTE, "g"))) {
    const [key, value] = keyAndValue(written);
    const present = new RegExp(` ${key.replaceAll(".", "\\.")}="([^"]*)"`).exec(result);
    const kept = key === "class" && present ? `${present[1]} ` : "";
    result = `${present ? result.replace(present[0], "") : result} ${key}="${kept}${escapeHtml(unescapeHtml(value))}"`;
  }
  return `${result}>`;
}

function keyAndValue(written: string): [key: string, value: string] {
  if (written.startsWith("#")) return ["id", written.slice(1)];
  if (written.startsWith(".")) return ["class", written.slice(1)];
  const [key = "", ...rest] = written.split("=");
  return [key, rest.join("=").replace(/^(["'])(.*)\1$/, "$2")];
}
