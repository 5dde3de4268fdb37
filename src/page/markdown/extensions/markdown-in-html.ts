// HTML blocks as Python-Markdown reads them. An element is HTML up to its end tag, across blank lines and at any
// indentation, and Markdown goes on right after it. The attribute `markdown` lets an element hold Markdown.
//
//   <div class="grid" markdown>        <figure markdown="span">![A plan](plan.png)</figure>
//   - An item
//   </div>
//
// Text that follows a blank line inside an element is Markdown here, as on GitHub. Python-Markdown shows its marks.
import { matchAt } from "../../../base/text.js";
import { fenceOf, HEADING, htmlBlockAt } from "../blocks/starts.js";
import {
  containersOf,
  type Leaf,
  lineBreaksIn,
  type Opening,
  type StartingLine,
  withoutPrefixes,
} from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";
import { blockTagAt, OpenElements, withoutMarkdownAttribute } from "../html-blocks/elements.js";
import { HtmlRun } from "../html-blocks/run.js";
import { withBracketsEscaped } from "../markup.js";
import { matchesAtSome } from "../needles.js";
import { NOTHING } from "../stand-ins.js";

const TAG_START = /<\/?[a-z]/iy;
/** CommonMark too reads these up to their ends. */
const READ_WHOLE = /^<(?:pre|script|style|textarea)\b/i;
const UP_TO_NEXT_WORD = /\n[ \t>]*(?=[^\s>])/y;
/** Where this lies in prose, CommonMark has refused it for a missing quote or the like. A browser does not. */
const SLOPPY_TAG = /(?<!\\)<(?:a|img|span|source) [^<>\n=]{1,50}=[^<>\n]{1,2000}>/y;

export const markdownInHtml: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "<", TAG_START),
  opens,
  opensIndented,
  rewrite(draft) {
    for (const block of draft.prose.tree.leaves) {
      if (block.run instanceof HtmlRun) replaceHtml(block, block.run, draft);
      else if (block.kind === "paragraph" || block.kind === "heading") keepLoneTagsInline(block, draft);
    }
    for (const { match, start, end } of draft.prose.matches(SLOPPY_TAG, "<")) {
      draft.edits.push({ start, end, text: NOTHING + draft.raw(match[0]) });
    }
  },
};

function opens(line: StartingLine): Opening | undefined {
  const { text, content, start } = line;
  if (content[0] !== "<" && !OpenElements.anyAround(line.container)) return undefined;
  const elements = OpenElements.at(line);
  const around = elements.innermost;
  if (around?.holds === "phrase") return fenceOf(content) ? undefined : new HtmlRun(line, elements);
  if (content[0] !== "<") {
    if (around && HEADING.test(content)) elements.forgetHtml();
    return undefined;
  }
  if (READ_WHOLE.test(content)) return undefined;
  const isMoreHtml = around && around.holds !== "blocks" && !line.interruptsParagraph && isOnlyTags(content);
  if (isMoreHtml || blockTagAt(text, start)) return new HtmlRun(line, elements);
  return startsParagraph(line) ? { kind: "text" } : undefined;
}

function opensIndented(line: StartingLine): Opening | undefined {
  const { content, start, previous } = line;
  if (line.followsParagraph) return undefined;
  const elements = OpenElements.at(line);
  const around = elements.innermost;
  if (!around) return undefined;
  // A box that adds nothing takes the fence's indentation away.
  if (fenceOf(content)) return { kind: "box", name: "indented-fence", end: start, indent: 0 };
  const goesOn = previous?.run !== undefined && (around.holds !== "blocks" || around.name === "center");
  return goesOn || content[0] === "<" ? new HtmlRun(line, elements) : undefined;
}

function isOnlyTags(line: string): boolean {
  return !line.startsWith("<!--") && (line.trimEnd().endsWith(">") || !line.includes(">"));
}

/** An inline tag on a line of its own, such as <small>, keeps nothing below it from being Markdown. */
function startsParagraph({ text, content, end, previous, interruptsParagraph }: StartingLine): boolean {
  if (interruptsParagraph || previous?.kind === "row" || !isLoneInlineTag(content)) return false;
  return matchAt(UP_TO_NEXT_WORD, text, end)
    ? !blockTagAt(text, UP_TO_NEXT_WORD.lastIndex)
    : content.startsWith("<img");
}

/** A drawing is left out, since a paragraph would end at a <style> inside it. */
function isLoneInlineTag(line: string): boolean {
  return !line.startsWith("<svg") && htmlBlockAt(line, false) !== undefined && htmlBlockAt(line, true) === undefined;
}

/** After a letter, the parser starts no HTML block at such a tag. */
function keepLoneTagsInline(block: Leaf, { text, edits }: Draft): void {
  const written = text.slice(block.start, block.end);
  if (!written.includes("<")) return;
  for (const start of [block.start, ...lineBreaksIn(text, block).map(({ end }) => end)]) {
    const lineEnd = text.indexOf("\n", start);
    if (text[start] === "<" && isLoneInlineTag(text.slice(start, lineEnd < 0 ? undefined : lineEnd)))
      edits.push({ start, end: start + 1, text: `${NOTHING}<` });
  }
}

function replaceHtml(block: Leaf, run: HtmlRun, { text, edits, raw }: Draft): void {
  for (const stretch of run.hasMarkdown ? run.html : [block]) {
    const [start, end] = [stretch.start, Math.min(stretch.end, block.end)];
    const html = withBracketsEscaped(withoutMarkdownAttribute(outOfContainers(text.slice(start, end), block)));
    edits.push({ start, end, text: raw(html) });
  }
}

/** Outside quotes a line keeps what indentation it has beyond its containers', which a <pre> needs. */
function outOfContainers(html: string, block: Leaf): string {
  const containers = containersOf(block);
  if (containers.some(({ kind }) => kind === "quote")) return withoutPrefixes(html, block);
  const columns = containers.reduce((sum, { indent }) => sum + indent, 0);
  return columns ? html.replace(new RegExp(`\\n {1,${columns}}`, "g"), "\n") : html;
}
