// The links and the includes in a file's text, as far as they can be told without rendering it.
import { once } from "../../base/lazy.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { lastAtOrBefore, type Source } from "../../base/source.js";
import { anyOf, onOneLine } from "../../base/text.js";
import { CodeRegions } from "../markdown/code-regions.js";
import { DEFAULT_SYNTAX } from "../markdown/syntax.js";
import { MARKDOWN_EXTENSION } from "./addresses.js";

export interface Mention {
  link: string;
  /** False in code, in a comment and in prose. It costs time, so it is asked only of a link that matters. */
  isShown(): boolean;
}

const LINK_FORMS = [
  /\]\([ \t]{0,9}<(?<bracketed>[^<>\n]{1,999})>/, // [text](<a b.md>)
  /\]\([ \t]{0,9}(?<inline>(?:[^\s()]|\([^\s()]{0,99}\)){1,999})/, // [text](a.md)
  /^[ \t>]{0,40}\[(?<label>[^\]\n^]{1,999})\]:[\s>]{0,40}(?<defined><[^<>\n]{1,999}|\S+)/, // [label]: a.md
  /\bsrcset=["'](?<choices>[^"'<>]{1,2000})/, // <img srcset="a.png 1x, b.png 2x">
  /\b(?:href|src|srcset|poster|data)=(?<attribute>"[^"<>\n]{1,999}|'[^'<>\n]{1,999}|[^\s"'<>]+)/, // <img src="a.png">
  /(?:\burl\(["']?|@import ["'])(?<styled>[^\s"'()]+)/, // url(a.png), @import "a.css"
  /^image: ["']?(?<image>[^\s"']+)/, // in metadata
];
const LINK = new RegExp(anyOf(...LINK_FORMS), "gm");
/** A tag that has begun and not yet ended. */
const OPEN_TAG = /<[a-z][\w-]*\s(?:"[^"]*"|'[^']*'|[^<>"'])*(?:"[^"]*|'[^']*)?$/i;
const LONGEST_TAG = 2000;
/** A Markdown file that is named soon after what opens an include, in any spelling. */
const INCLUDE = /(?:8<-|include(?:-markdown)?|\{!)[-\s:"'>@]{0,20}([^\s"'<>{}!:]{1,300}\.md)\b/g;

/** `page` has all the texts that make up the page, any of which may cite a link that this one defines. */
export function mentionsIn(source: Source, page: readonly Source[]): Mention[] {
  const { name, text } = source;
  const isMarkdown = MARKDOWN_EXTENSION.test(name);
  const code = once(() => new CodeRegions(mappedFrom(source), DEFAULT_SYNTAX));
  const comments = once(() => commentEdges(text));
  const citations = once(() => labelsCitedIn(page));
  const isInComment = (offset: number): boolean => lastAtOrBefore(comments(), offset) % 2 === 0;
  // Prose that only looks like a link, such as "set data=keys.json", must not publish a private file.
  const isLink = ({ index, groups = {} }: RegExpExecArray): boolean => {
    if (groups.label) return citations().has(onOneLine(groups.label).toLowerCase());
    if (groups.attribute ?? groups.choices) return isInTag(text, index);
    if (groups.styled) return /\.css$/i.test(name) || isInTag(text, index) || isInStyle(text, index);
    return groups.image ? !text.slice(0, index).includes("\n---") && /^\s*(?:---|[\w-]+:)/.test(text) : true;
  };
  return Array.from(text.matchAll(LINK)).flatMap((match) => {
    const isShown = (): boolean =>
      !isInComment(match.index) && !(isMarkdown && code().at(match.index + match[0].length - 1, 0)) && isLink(match);
    return addressesIn(match).map((link) => ({ link, isShown }));
  });
}

function addressesIn({ groups = {} }: RegExpExecArray): string[] {
  const { bracketed, inline, defined, choices, attribute, styled, image } = groups;
  if (choices) return choices.split(",").map((choice) => choice.trim().split(/\s/)[0] ?? "");
  return [bracketed ?? inline ?? styled ?? image ?? (defined ?? attribute ?? "").replace(/^["'<]/, "")];
}

function isInTag(text: string, offset: number): boolean {
  return OPEN_TAG.test(text.slice(Math.max(0, offset - LONGEST_TAG), offset));
}

function isInStyle(text: string, offset: number): boolean {
  return text.lastIndexOf("<style", offset) > text.lastIndexOf("</style", offset);
}

/** All that stands in square brackets, but for the labels of definitions. */
function labelsCitedIn(page: readonly Source[]): Set<string> {
  const whole = page.map(({ text }) => text.replace(/^[ \t>]*\[[^\]\n]{1,999}\]:/gm, "")).join("\n");
  return new Set(
    Array.from(whole.matchAll(/\[([^[\]]{1,999})\]/g), ([, label = ""]) => onOneLine(label).toLowerCase()),
  );
}

export function includedNames({ name, text }: Source): string[] {
  return MARKDOWN_EXTENSION.test(name) ? Array.from(text.matchAll(INCLUDE), ([, file = ""]) => file) : [];
}

/** The offsets at which comments start and end, in turn. */
function commentEdges(text: string): number[] {
  const edges: number[] = [];
  for (let start = text.indexOf("<!--"); start >= 0; ) {
    const end = text.indexOf("-->", start);
    if (end < 0) break;
    edges.push(start, end);
    start = text.indexOf("<!--", end);
  }
  return edges;
}
