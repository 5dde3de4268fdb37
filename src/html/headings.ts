// Gives headings GitHub's ids, and lists them.

import { slug } from "github-slugger";
import type { Edit } from "../base/edits.js";
import { escapeHtml, unescapeHtml } from "../base/text.js";
import type { Slots } from "../markdown/slots.js";
import { attributesOf, idsIn, type Tag } from "./tags.js";

export interface TocEntry {
  level: number;
  id: string;
  text: string;
}

export interface Heading {
  open: Tag;
  close: Tag;
}

/** The {#id} at a heading's end. */
const OWN_ID = /\s?\{#([^\s{}#<]+)\}\s*$/;
const COMMENT = "<!--(?:(?!-->)[^])*-->";
const WHOLE_HEADING = String.raw`<h([1-6])[\s>][^]*?</h\2\s*>\n?`;
const LEADING = new RegExp(String.raw`^(\s*(?:${COMMENT}\s*)*)${WHOLE_HEADING}`, "i");
const FOOTNOTE_MARK_OR_TAG = /<sup><a [^<>]*data-footnote-ref.*?<\/sup>|<[a-z!/][^<>]*>/gi;

function headingsAmong(tags: readonly Tag[]): Heading[] {
  const headings: Heading[] = [];
  let open: Tag | undefined;
  for (const tag of tags) {
    if (!/^\/?h[1-6]$/.test(tag.name)) continue;
    if (open && tag.name.startsWith("/")) headings.push({ open, close: tag });
    open = tag.name.startsWith("/") ? undefined : tag;
  }
  return headings;
}

export function identifyHeadings(html: string, tags: readonly Tag[], slots: Slots, edits: Edit[]): TocEntry[] {
  const headings = headingsAmong(tags).map(({ open, close }) => {
    const inside = html.slice(open.end, close.start);
    const own = inside.includes("{#") ? OWN_ID.exec(inside) : null;
    if (own) edits.push({ start: open.end + own.index, end: close.start, text: "" });
    const present = attributesOf(html, open).find(({ name }) => name === "id")?.value;
    return { open, present, own: own?.[1] && unescapeHtml(own[1]), text: textIn(inside.slice(0, own?.index), slots) };
  });
  const taken = html.includes("id=") || html.includes("name=") ? idsIn(html, tags) : new Set<string>();
  for (const { own } of headings) if (own) taken.add(own);
  const unusedId = idMaker(taken);
  const entries: TocEntry[] = [];
  for (const { open, present, own, text } of headings) {
    if (present === "footnote-label") continue;
    const id = present ?? own ?? unusedId(text);
    const afterName = open.start + "<h1".length;
    if (present === undefined) edits.push({ start: afterName, end: afterName, text: ` id="${escapeHtml(id)}"` });
    entries.push({ level: Number(open.name[1]), id, text: text.replace(/ {2,}/g, " ") });
  }
  return entries;
}

/** Makes ids from headings' text. One that is taken gets a number: "usage", "usage-1". */
function idMaker(taken: Set<string>): (text: string) => string {
  const repeats = new Map<string, number>();
  return (text) => {
    const base = slug(text) || "section";
    const numbered = (repeat: number): string => (repeat ? `${base}-${repeat}` : base);
    let repeat = repeats.get(base) ?? 0;
    while (taken.has(numbered(repeat))) repeat++;
    repeats.set(base, repeat);
    taken.add(numbered(repeat));
    return numbered(repeat);
  };
}

function textIn(html: string, slots: Slots): string {
  const bare = html.includes("<") ? html.replace(FOOTNOTE_MARK_OR_TAG, "") : html;
  return slots
    .asText(unescapeHtml(bare))
    .trim()
    .replace(/[\t\n]\s*/g, " ");
}

/** The HTML without the heading that opens it, if one does. */
export function withoutLeadingHeading(html: string): string | undefined {
  const leading = LEADING.exec(html);
  return leading ? (leading[1] as string).trimStart() + html.slice(leading[0].length) : undefined;
}
