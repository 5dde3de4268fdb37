// Gives headings their ids, and lists them.
import { type Edit, insertion } from "../../base/edits.js";
import { escapeHtml, matchAt, unescapeHtml } from "../../base/text.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { type HeadingText, ID_RULES } from "../../project/dialects/heading-ids.js";
import { ANY_TAG, COMMENT, REST_OF_TAG } from "../markdown/markup.js";
import { SLOT_START, type Slots } from "../markdown/slots.js";
import { withScriptsAsText } from "./plain-text.js";
import { attributesOf, findTags, idsIn, type Tag } from "./tags.js";

export interface TocEntry {
  level: number;
  id: string;
  text: string;
}

export interface Heading {
  open: Tag;
  close: Tag;
}

type IdChoices = Dialect["headingIds"];

/** The {#id} at a heading's end. */
const OWN_ID = /\s?\{#([^\s{}#<]+)\}\s*$/;
const HEADING = /<h([1-6])[\s>][\s\S]*?<\/h\1\s*>\n?/iy;
const COMMENT_OR_TAG = new RegExp(String.raw`\s*(?:<!--(?:(?!-->)[\s\S])*-->|<(/?\w+)${REST_OF_TAG})`, "y");
/** What may lie before a page's title: a logo, badges, and what wraps them. */
const DECORATION = /^\/?(?:a|img|picture|source|p|div|center|br|span|header)$/i;
const FOOTNOTE_MARK_OR_TAG = new RegExp(`<sup><a [^<>]*data-footnote-ref.*?</sup>|${COMMENT}|${ANY_TAG}`, "gi");

function elementsAmong(tags: readonly Tag[], name: RegExp): Heading[] {
  const headings: Heading[] = [];
  let open: Tag | undefined;
  for (const tag of tags) {
    if (!name.test(tag.name)) continue;
    if (open && tag.name.startsWith("/")) headings.push({ open, close: tag });
    open = tag.name.startsWith("/") ? undefined : tag;
  }
  return headings;
}

export function identifyHeadings(html: string, tags: Tag[], slots: Slots, edits: Edit[], ids: IdChoices): TocEntry[] {
  const headings = elementsAmong(tags, /^\/?h[1-6]$/).map(({ open, close }) => {
    const inside = html.slice(open.end, close.start);
    const own = inside.includes("{#") ? OWN_ID.exec(inside) : null;
    if (own) edits.push({ start: open.end + own.index, end: close.start, text: "" });
    const present = attributesOf(html, open).find(({ name }) => name === "id")?.value;
    return { open, present, own: own?.[1] && unescapeHtml(own[1]), inside: inside.slice(0, own?.index) };
  });
  // Other generators give a heading its id even where an <a name> has that name already.
  const rivals = ids.rule === "github" ? tags : tags.filter((tag) => html.slice(tag.start, tag.end).includes(" id="));
  const taken = html.includes("id=") || html.includes("name=") ? idsIn(html, rivals) : new Set<string>();
  for (const { own } of headings) if (own) taken.add(own);
  const unusedId = idMaker(taken, ids);
  const entries: TocEntry[] = [];
  for (const { open, present, own, inside } of headings) {
    if (present === "footnote-label") continue;
    const { plain, ...forId } = textsOf(inside, slots);
    const id = present ?? own ?? unusedId(forId);
    if (present === undefined) edits.push(insertion(open.start + "<h1".length, ` id="${escapeHtml(id)}"`));
    entries.push({ level: Number(open.name[1]), id, text: plain.replace(/ {2,}/g, " ") });
  }
  for (const { open, close } of ids.includesTerms ? elementsAmong(tags, /^\/?dt$/) : []) {
    if (html.slice(open.start, open.end) !== "<dt>") continue;
    const id = unusedId(textsOf(html.slice(open.end, close.start), slots));
    edits.push({ start: open.end - 1, end: open.end - 1, text: ` id="${escapeHtml(id)}"` });
  }
  return entries;
}

/** Makes ids from headings' text. One that is taken gets a number: "usage", "usage-1". */
function idMaker(taken: Set<string>, { rule, separator }: IdChoices): (text: HeadingText) => string {
  const repeats = new Map<string, number>();
  return (text) => {
    const base = ID_RULES[rule].slug(text, separator);
    const numbered = (repeat: number): string => ID_RULES[rule].numbered(base, repeat);
    let repeat = repeats.get(base) ?? 0;
    while (taken.has(numbered(repeat))) repeat++;
    repeats.set(base, repeat);
    taken.add(numbered(repeat));
    return numbered(repeat);
  };
}

/** The text of a heading as its id needs it, and `plain` as an outline shows it. They differ in a formula or a power. */
function textsOf(html: string, slots: Slots): HeadingText & { plain: string } {
  const bareOf = (part: string): string =>
    unescapeHtml(part.includes("<") ? part.replace(FOOTNOTE_MARK_OR_TAG, "") : part);
  const bare = bareOf(html);
  const shown = onOneLine(slots.asText(bare));
  if (!bare.includes(SLOT_START) && !html.includes("<su")) return { shown, written: shown, plain: shown };
  const plain = onOneLine(slots.asPlain(bareOf(withScriptsAsText(html))));
  return { shown, written: onOneLine(slots.asText(slots.asWritten(bare))), plain };
}

function onOneLine(text: string): string {
  return text.trim().replace(/[\t\n]\s*/g, " ");
}

/** The HTML without the heading that opens it, if one does. Comments and pictures may come first. */
export function withoutLeadingHeading(html: string): string | undefined {
  for (let found = matchAt(COMMENT_OR_TAG, html, 0); found; found = COMMENT_OR_TAG.exec(html)) {
    const [whole, tag] = found;
    if (tag && !DECORATION.test(tag)) return withoutHeadingAt(html, found.index + whole.indexOf("<"));
  }
  return undefined;
}

/** The HTML without the h1 of that id, whatever comes before it. */
export function withoutTitle(html: string, id: string): string | undefined {
  const hasId = (tag: Tag): boolean => attributesOf(html, tag).some(({ name, value }) => name === "id" && value === id);
  const title = findTags(html, (tag) => tag.name === "h1" && hasId(tag)).at(-1);
  return title?.name === "h1" && hasId(title) ? withoutHeadingAt(html, title.start) : undefined;
}

function withoutHeadingAt(html: string, start: number): string | undefined {
  return matchAt(HEADING, html, start) ? html.slice(0, start).trimStart() + html.slice(HEADING.lastIndex) : undefined;
}

/** A list of links to the second and third level of headings. */
export function contentsHtml(headings: readonly TocEntry[]): string {
  const sections: { link: string; parts: string[] }[] = [];
  for (const { level, id, text } of headings) {
    const link = `<a href="#${escapeHtml(id.replaceAll("%", "%25"))}">${escapeHtml(text)}</a>`;
    if (level === 3 && sections.length) sections.at(-1)?.parts.push(link);
    else if (level === 2 || level === 3) sections.push({ link, parts: [] });
  }
  const list = (items: string[]): string => (items.length ? `<ul><li>${items.join("</li><li>")}</li></ul>` : "");
  return `<nav class="table-of-contents">${list(sections.map(({ link, parts }) => link + list(parts)))}</nav>`;
}
