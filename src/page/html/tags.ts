// Finds the tags in HTML, with their positions.

import type { TokenizerCallbacks } from "htmlparser2";
import type { Edit } from "../../base/edits.js";
import { lazy } from "../../base/lazy.js";
import { unescapeHtml } from "../../base/text.js";

const htmlparser = lazy<typeof import("htmlparser2")>("htmlparser2");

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

/** Every tag, and none from inside a comment, a script or an attribute. */
export function findTags(html: string): Tag[] {
  const tags: Tag[] = [];
  const skip = (): void => undefined;
  let open = { name: "", start: 0 };
  const finish = (last: number): void => void tags.push({ name: open.name, start: open.start, end: last + 1 });
  const callbacks: TokenizerCallbacks = {
    onopentagname(start, end) {
      open = { name: html.slice(start, end).toLowerCase(), start: start - 1 };
    },
    onopentagend: finish,
    onselfclosingtag: finish,
    onclosetag(start, end) {
      tags.push({
        name: `/${html.slice(start, end).toLowerCase()}`,
        start: start - 2,
        end: html.indexOf(">", end) + 1,
      });
    },
    onattribdata: skip,
    onattribentity: skip,
    onattribend: skip,
    onattribname: skip,
    oncdata: skip,
    oncomment: skip,
    ondeclaration: skip,
    onend: skip,
    onprocessinginstruction: skip,
    ontext: skip,
    ontextentity: skip,
  };
  const tokenizer = new (htmlparser().Tokenizer)({ decodeEntities: false }, callbacks);
  tokenizer.write(html);
  tokenizer.end();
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
  return Array.from(
    html.slice(from, end - 1).matchAll(ATTRIBUTE),
    ({ 0: whole, 1: key = "", 2: written = "", index }) => ({
      name: key.toLowerCase(),
      value: unescapeHtml(/^["']/.test(written) ? written.slice(1, -1) : written),
      start: from + index + whole.length - written.length,
      end: from + index + whole.length,
    }),
  );
}

/** What a URL's fragment can name. */
export function idsIn(html: string, tags: readonly Tag[]): Set<string> {
  const named = tags.flatMap((tag) =>
    attributesOf(html, tag).filter(({ name }) => name === "id" || (name === "name" && tag.name === "a")),
  );
  return new Set(named.map(({ value }) => value));
}
