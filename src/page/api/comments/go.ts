// Go's doc comments, as Markdown. They have paragraphs, headings, lists, indented code and links, and no emphasis.
import { dedented, withoutFirst } from "../../../base/lines.js";
import { type DocLine, indentOf, isBlank, trimmed } from "../../../code/packages/doc-lines.js";
import type { Passage, Section } from "./comment.js";
import { endOfIndented, fenced, groupsOf, type Lines } from "./lines.js";

const LIST_MARKER = /^\s*(?:[-*+•]|(\d{1,9})[.)])[ \t]+/;
/** "[The manual]: https://example.org" */
const DEFINITION = /^\[([^[\]]+)\]:\s+([a-z]+:\/\/\S+)$/;
/** Before Go 1.19, a heading was a line of its own with a capital and no punctuation. */
const OLD_HEADING = /^\p{Lu}[\p{L}\d ,()'-]{0,70}[\p{L}\d]$/u;
const LOOKS_LIKE_GO = /:=|^\s*(?:func|type|var|import|package) |\w\(.*\)|[{}]$/m;
const DEPRECATED = "Deprecated: ";

const URL = String.raw`https?://[^\s<>]*[^\s<>.,:;?!)'"]`;
/** "[Point]", but not the brackets of "map[Point]int". */
const BRACKETED = String.raw`(?<![\w\]])\[([^[\]]{1,200})\](?![\w[])`;
/** Go has no code spans, but its authors write them. */
const CODE_SPAN = String.raw`(?<!\x60)\x60[^\x60]+\x60(?!\x60)`;
const MARKDOWN_MARK = String.raw`[\\\x60*_[\]<>&~|$^{}=+#!:]|^[-/?]|(?<=^\d{1,9})[.)]`;
const INLINE = new RegExp(`(${URL})|${BRACKETED}|(${CODE_SPAN})|${MARKDOWN_MARK}`, "g");

/** `isName` tells whether a word in brackets names something, here or in another package. */
export function readGoComment(lines: readonly DocLine[], isName: (name: string) => boolean): Section[] {
  const definitions = lines.map(({ text }) => DEFINITION.exec(text)).filter((found) => found !== null);
  const urls = new Map(definitions.map(([, label, url]) => [label, url]));
  const inline = (text: string): string =>
    text.replace(INLINE, (whole, url?: string, label?: string, code?: string) => {
      if (url) return `<${url}>`;
      if (!label) return code ?? `&#${whole.charCodeAt(0)};`;
      const name = label.replace(/^\*/, "");
      if (urls.has(label)) return `[${inline(label)}](<${urls.get(label)}>)`;
      return /^[\w./-]+$/.test(name) && isName(name) ? `[\`${label}\`][${name}]` : `&#91;${inline(label)}&#93;`;
    });
  const asText = (line: DocLine): DocLine => ({ ...line, text: inline(line.text) });
  const reasonIn = ([first, ...rest]: Lines): DocLine[] => [withoutFirst(first, DEPRECATED.length), ...rest];

  const passages: Passage[] = [];
  const blocks = blocksIn(lines.filter(({ text }) => !DEFINITION.test(text)));
  for (const [index, block] of blocks.entries()) {
    const [first] = block;
    const add = (markdown: DocLine[]): void => {
      if (passages.at(-1)?.kind !== "text") passages.push({ kind: "text", lines: [] });
      passages.at(-1)?.lines.push(...markdown, { ...first, text: "" });
    };
    const heading = headingOf(blocks, index);
    if (heading) add([{ ...first, text: `# ${inline(heading)}` }]);
    else if (first.text.startsWith(DEPRECATED))
      passages.push({ kind: "deprecated", lines: reasonIn(block).map(asText) });
    else if (!indentOf(first)) add(block.map(asText));
    else if (LIST_MARKER.test(first.text)) add(listOf(block, inline));
    else add(fenced(dedented(block), block.some(({ text }) => LOOKS_LIKE_GO.test(text)) ? "go" : ""));
  }
  return passages;
}

/** Paragraphs, and runs of indented lines. */
function blocksIn(lines: readonly DocLine[]): Lines[] {
  const blocks: Lines[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    if (isBlank(lines[start])) continue;
    if (indentOf(lines[start] as DocLine)) end = endOfIndented(lines, start);
    else while (!isBlank(lines[end]) && !indentOf(lines[end] as DocLine)) end++;
    blocks.push(trimmed(lines.slice(start, end)) as Lines);
  }
  return blocks;
}

function headingOf(blocks: readonly Lines[], index: number): string | undefined {
  const [{ text }, second] = blocks[index] as Lines;
  if (second) return undefined;
  if (text.startsWith("# ")) return text.slice(2);
  const next = blocks[index + 1];
  return index > 0 && next && !indentOf(next[0]) && OLD_HEADING.test(text) ? text : undefined;
}

function listOf(block: Lines, inline: (text: string) => string): DocLine[] {
  return groupsOf(block, ({ text }) => LIST_MARKER.test(text)).map((item) => {
    const [marker = "", number] = LIST_MARKER.exec(item[0].text) ?? [];
    const words = item.map(({ text }, index) => text.slice(index ? 0 : marker.length).trim()).join(" ");
    return { ...item[0], text: `${number ? `${number}.` : "-"} ${inline(words)}` };
  });
}
