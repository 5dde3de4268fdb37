// The links and the includes in a file's text, as far as they can be told without rendering it.
import { once } from "../../base/lazy.js";
import { textOf } from "../../base/mapped-text.js";
import { lastAtOrBefore, type Source } from "../../base/source.js";
import { CodeRegions } from "../markdown/code-regions.js";
import { DEFAULT_SYNTAX } from "../markdown/syntax.js";
import { MARKDOWN_EXTENSION } from "./addresses.js";

export interface Mention {
  link: string;
  /** False in code and in a comment. It costs time, so it is asked only of a link that matters. */
  isShown(): boolean;
}

/** Each has one group, for the address. */
const LINK_FORMS = [
  /\]\([ \t]{0,9}<([^<>\n]{1,999})>/, // [text](<a b.md>)
  /\]\([ \t]{0,9}((?:[^\s()]|\([^\s()]{0,99}\)){1,999})/, // [text](a.md)
  /^ {0,3}\[[^\]\n]{1,999}\]:[ \t]{0,9}<?([^\s>]+)/, // [label]: a.md
  /\b(?:href|src|srcset|poster|data)=["']?([^\s"'<>]+)/, // <img src="a.png">
  /\burl\(["']?([^\s"'()]+)/, // url(a.png)
  /@import ["']([^\s"']+)/, // @import "a.css"
  /^image: ["']?([^\s"']+)/, // in metadata
];
const LINK = new RegExp(LINK_FORMS.map(({ source }) => source).join("|"), "gm");
/** A Markdown file that is named soon after what opens an include, in any spelling. */
const INCLUDE = /(?:8<-|include(?:-markdown)?|\{!)[-\s:"'>@]{0,20}([^\s"'<>{}!:]{1,300}\.md)\b/g;

export function mentionsIn(source: Source): Mention[] {
  const isMarkdown = MARKDOWN_EXTENSION.test(source.name);
  const code = once(() => new CodeRegions(textOf(source), DEFAULT_SYNTAX));
  const comments = once(() => commentEdges(source.text));
  const isInComment = (offset: number): boolean => lastAtOrBefore(comments(), offset) % 2 === 0;
  return Array.from(source.text.matchAll(LINK), (match) => ({
    link: match.slice(1).find(Boolean) ?? "",
    isShown: () => !isInComment(match.index) && !(isMarkdown && code().at(match.index, 0)),
  }));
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
