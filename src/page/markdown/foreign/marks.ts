// The marks of other kinds of Markdown, which would show on the page. Each pattern errs on the side of silence.
import { ATTRIBUTE_LIST, isSurelyAttributes } from "../attributes.js";
import { COMMON_KINDS } from "../callout-kinds.js";
import type { Draft } from "../extension.js";
import { SPACED_ADDRESS } from "../extensions/spaces-in-links.js";
import { isInProse, isOutsideCode, readByExtension, type Sign } from "./sign.js";

const AFTER_A_BRACKET = String.raw`(?<=\))`;
const STARTING_A_LINE = String.raw`(?=\{(?::| ?\.))(?<=^[ \t>]{0,40})`;
const KEY = "(?:ctrl|cmd|command|alt|shift|option|enter|tab|esc|escape|space)";
const PICTURE = String.raw`\.(?:png|jpe?g|gif|svg|webp|avif)`;

const WITH_SIZE = String.raw`[^[\]\n]{0,300}\]\(\S{1,300} =\d*x\d*\)`;
const AS_IN_A_WIKI = String.raw`\[[^[\]\n]{1,200}${PICTURE}[^[\]\n]{0,50}\]\]`;
const FILE_NAME = new RegExp(String.raw`(?:${PICTURE}|\.md|\.pdf|\.html)(?:#\S*)?$`, "i");

export const MARKS: readonly Sign[] = [
  // ![a](a.png){ width="300" }, or {: .note } on a line of its own
  {
    needle: "{",
    pattern: new RegExp(`(?:${AFTER_A_BRACKET}|${STARTING_A_LINE})${ATTRIBUTE_LIST}`, "my"),
    countsAt: isAttributeList,
    ...readByExtension("attribute-lists", "attributes-after-text"),
  },
  // ![a](first run.png)
  {
    needle: "](",
    pattern: SPACED_ADDRESS,
    countsAt: (offset, draft, match) => FILE_NAME.test(match[1] ?? "") && isInProse(offset, draft),
    ...readByExtension("spaces-in-links"),
    hint: 'write %20 for each space in the address, or add "spaces-in-links" to "extensions" in the config',
  },
  // ![a](a.png =300x200), ![[a.png]]
  {
    needle: "![",
    pattern: new RegExp(String.raw`(?<!\\)!\[(?:${WITH_SIZE}|${AS_IN_A_WIKI})`, "y"),
    hint: 'write a picture as ![label](file.png), or with a size as <img src="file.png" alt="label" width="300">',
    countsAt: (offset, { prose }) => prose.tree.leafAt(offset)?.kind === "paragraph" && !prose.spanAt(offset),
  },
  // > [!CUSTOM]
  {
    needle: "[!",
    pattern: new RegExp(String.raw`(?<=> ?)\[!(?!(?:${COMMON_KINDS.join("|")})\])[a-z]+\](?![([:])`, "iy"),
    hint: "a callout needs a kind that ssg knows, such as NOTE, TIP or WARNING",
  },
  { needle: "*[", pattern: /\*\[[^[\]\n]{1,100}\] ?: .*/y, ...readByExtension("abbreviations") },
  {
    needle: "++",
    pattern: new RegExp(String.raw`(?<![\w+\\])\+\+${KEY}(?:\+[\w-]{1,30}){0,5}\+\+`, "iy"),
    countsAt: isInProse,
    ...readByExtension("keys"),
  },
  {
    needle: "==",
    pattern: /(?<!\S)==\p{L}[^=\n]{0,200}(?<=\S)==(?![\w=])/uy,
    countsAt: isInProse,
    ...readByExtension("marked-text"),
  },
  {
    needle: ":",
    pattern: /:(?:material|fontawesome|octicons)-[a-z\d-]{1,60}:/y,
    countsAt: isInProse,
    ...readByExtension("icons"),
  },
  {
    needle: "<",
    pattern: /<(?:div|figure|details|section|span|p)\b[^<>\n]{0,200} markdown(?:="(?:1|span|block)")?>(?!\n[ \t>]*\n)/y,
    countsAt: isOutsideCode,
    ...readByExtension("markdown-in-html"),
  },
  // {++added++}, {--removed--}, {~~old~>new~~}, {>>a remark<<}
  {
    needle: "{",
    pattern: /\{(?:\+\+.{1,500}?\+\+|--.{1,500}?--|~~.{1,500}?~~|>>.{1,500}?<<)\}/y,
    hint: "it is CriticMarkup. Write <ins> and <del>",
    countsAt: isInProse,
  },
];

function isAttributeList(offset: number, draft: Draft, match: RegExpExecArray): boolean {
  const { text, prose } = draft;
  const block = prose.blockAt(offset);
  if (!block || !isSurelyAttributes(match[1] ?? "")) return false;
  // A heading's list is read in every site.
  const [restOfLine = ""] = text.slice(offset + match[0].length, block.end).split("\n");
  if (block.kind === "heading" && /^[ \t#]*$/.test(restOfLine)) return false;
  // The bracket of a link's address is no prose, and that of "f(x){a=1}" is.
  return text[offset - 1] !== ")" || !prose.blockAt(offset - 1);
}
