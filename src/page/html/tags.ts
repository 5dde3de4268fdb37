// Finds the tags in HTML, with their positions.
import type { Edit } from "../../base/edits.js";
import { matchAt, unescapeHtml } from "../../base/text.js";

export interface Tag {
  /** In lower case. An end tag's starts with a slash. */
  name: string;
  start: number;
  end: number;
}

/** `start` and `end` enclose the value with its quotes. */
export interface Attribute extends Omit<Edit, "text"> {
  name: string;
  value: string;
}

const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]*))?/g;

// HTML's own rules for a tag. At each character only one way leads on, so a tag that never ends fails at once.
const SPACE = String.raw`\t\n\f\r `;
const TAG_NAME = `[a-zA-Z][^${SPACE}/>]*(?![^${SPACE}/>])`;
const ATTRIBUTE_NAME = `[^${SPACE}/>][^${SPACE}/>=]*(?![^${SPACE}/>=])`;
const VALUE = `"[^"]*"|'[^']*'|(?![${SPACE}"'])[^${SPACE}>]*(?![^${SPACE}>])`;
const VALUE_IF_ANY = `[${SPACE}]*=[${SPACE}]*(?:${VALUE})|(?![${SPACE}]*=)`;
const START_TAG = `(${TAG_NAME})(?:[${SPACE}/]|${ATTRIBUTE_NAME}(?:${VALUE_IF_ANY}))*>`;
const END_TAG = `(/${TAG_NAME})[^>]*>`;
const COMMENT = "!--(?:-?>|[^]*?(?:--!?>|$))";
/** A doctype or the like, which ends at the first ">". */
const DECLARATION = "[!?/][^>]*>?";
const TAG_WITHOUT_END = "[a-zA-Z][^]*";
const MARKUP = new RegExp(`<(?:${START_TAG}|${END_TAG}|${COMMENT}|${DECLARATION}|${TAG_WITHOUT_END})`, "g");

/** The elements that hold only text, each with a pattern for its end tag. */
const TEXT_ENDS = new Map(
  ["script", "style", "title", "textarea", "xmp", "iframe", "noembed", "noframes"].map((name) => [
    name,
    new RegExp(`</${name}[${SPACE}/>]`, "gi"),
  ]),
);

/**
 * Every tag, and none from inside a comment, a script or an attribute. `isLast` ends the search early.
 * A property test holds it to an HTML parser's view.
 */
export function findTags(html: string, isLast?: (tag: Tag) => boolean): Tag[] {
  const tags: Tag[] = [];
  for (let found = matchAt(MARKUP, html, 0); found; found = MARKUP.exec(html)) {
    const name = (found[1] ?? found[2])?.toLowerCase();
    if (!name) continue;
    const tag = { name, start: found.index, end: MARKUP.lastIndex };
    tags.push(tag);
    if (isLast?.(tag)) break;
    const textEnd = TEXT_ENDS.get(name);
    if (textEnd) MARKUP.lastIndex = matchAt(textEnd, html, MARKUP.lastIndex)?.index ?? html.length;
  }
  return tags;
}

/** Headings, links and images in HTML that came wholly from Markdown, where every "<" opens a plain tag and every ">" ends one. */
export function findMarkdownTags(html: string): Tag[] {
  const tags: Tag[] = [];
  const pattern = /<(\/?(?:h[1-6]|dt)|a|img)(?: [^>]*)?>/g;
  for (let tag = pattern.exec(html); tag; tag = pattern.exec(html)) {
    tags.push({ name: tag[1] as string, start: tag.index, end: pattern.lastIndex });
  }
  return tags;
}

export function attributesOf(html: string, { name, start, end }: Tag): Attribute[] {
  const from = start + 1 + name.length;
  if (end - from < 3) return [];
  const found = html.slice(from, end - 1).matchAll(ATTRIBUTE);
  return Array.from(found, ({ 0: whole, 1: key = "", 2: written = "", index }) => ({
    name: key.toLowerCase(),
    value: unescapeHtml(/^["']/.test(written) ? written.slice(1, -1) : written),
    start: from + index + whole.length - written.length,
    end: from + index + whole.length,
  }));
}

/** What a URL's fragment can name. */
export function idsIn(html: string, tags: readonly Tag[]): Set<string> {
  const named = tags.flatMap((tag) =>
    attributesOf(html, tag).filter(({ name }) => name === "id" || (name === "name" && tag.name === "a")),
  );
  return new Set(named.map(({ value }) => value));
}
