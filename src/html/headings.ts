// Gives headings GitHub's ids, and lists them.
import { slug } from "github-slugger";
import { escapeHtml, unescapeHtml } from "../base/text.js";
import type { Slots } from "../markdown/slots.js";
import { attributesOf, type Edit, idsIn, type Tag } from "./tags.js";

export interface TocEntry {
  level: number;
  id: string;
  text: string;
}

export interface Heading {
  open: Tag;
  close: Tag;
}

const OWN_ID = /\s?\{#([^\s{}#<]+)\}\s*$/;
const LEADING = /^(\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*)<h([1-6])[\s>][\s\S]*?<\/h\2\s*>\n?/i;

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
  const repeats = new Map<string, number>();
  const unusedId = (text: string): string => {
    const base = slug(text) || "section";
    let repeat = repeats.get(base) ?? 0;
    while (taken.has(repeat ? `${base}-${repeat}` : base)) repeat++;
    repeats.set(base, repeat);
    const id = repeat ? `${base}-${repeat}` : base;
    taken.add(id);
    return id;
  };
  return headings
    .filter(({ present }) => present !== "footnote-label")
    .map(({ open, present, own, text }) => {
      const id = present ?? own ?? unusedId(text);
      if (present === undefined)
        edits.push({ start: open.start + 3, end: open.start + 3, text: ` id="${escapeHtml(id)}"` });
      return { level: Number(open.name[1]), id, text: text.replace(/ {2,}/g, " ") };
    });
}

function textIn(html: string, slots: Slots): string {
  const bare = html.includes("<")
    ? html.replace(/<sup><a [^<>]*data-footnote-ref.*?<\/sup>|<[a-z!/][^<>]*>/gi, "")
    : html;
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
