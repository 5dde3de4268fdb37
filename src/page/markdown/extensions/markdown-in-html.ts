// HTML blocks as Python-Markdown reads them. An element is HTML up to its end tag, across blank lines and at any
// indentation, and Markdown goes on right after it. The attribute `markdown` lets an element hold Markdown.
//
//   <div class="grid" markdown>        <figure markdown="span">![A plan](plan.png)</figure>
//   - An item
//   </div>
//
// Text that follows a blank line inside an element is Markdown here, as on GitHub. Python-Markdown shows its marks.
import { fenceOf, htmlBlockAt, isHeading } from "../blocks/starts.js";
import { containersOf, type Leaf, type Opening, type StartingLine, withoutPrefixes } from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";
import { blockTagAt, OpenElements, withoutMarkdownAttribute } from "../html-blocks/elements.js";
import { HtmlRun } from "../html-blocks/run.js";
import { withBracketsEscaped } from "../markup.js";
import { NOTHING } from "../stand-ins.js";

/** CommonMark too reads these up to their ends. */
const READ_WHOLE = /^<(?:pre|script|style|textarea)\b/i;
const WORD_ON_NEXT_LINE = /\n[ \t>]*[^\s>]/y;

export const markdownInHtml: Extension = {
  mayOccurIn: (text) => /<\/?[a-z]/i.test(text),
  opens,
  opensIndented,
  rewrite(draft) {
    for (const block of draft.prose.tree.leaves) {
      if (block.run instanceof HtmlRun) replaceHtml(block, block.run, draft);
      else if (isParagraphAfterAll(block, draft.text))
        draft.edits.push({ start: block.start, end: block.start, text: NOTHING });
    }
  },
};

function opens(line: StartingLine): Opening | undefined {
  const { text, content, start } = line;
  const elements = OpenElements.at(line);
  const around = elements.innermost;
  if (around?.holds === "phrase") return fenceOf(content) ? undefined : new HtmlRun(line, elements);
  if (content[0] !== "<") {
    if (around && isHeading(content)) elements.forgetHtml();
    return undefined;
  }
  if (READ_WHOLE.test(content)) return undefined;
  const isMoreHtml = around && around.holds !== "blocks" && !line.interruptsParagraph && isOnlyTags(content);
  if (isMoreHtml || blockTagAt(text, start)) return new HtmlRun(line, elements);
  return startsParagraph(line) ? { kind: "text" } : undefined;
}

function opensIndented(line: StartingLine): Opening | undefined {
  const { content, start, previous } = line;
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
  WORD_ON_NEXT_LINE.lastIndex = end;
  return WORD_ON_NEXT_LINE.test(text) || content.startsWith("<img");
}

/** A drawing is left out, since a paragraph would end at a <style> inside it. */
function isLoneInlineTag(line: string): boolean {
  return !line.startsWith("<svg") && htmlBlockAt(line, false) !== undefined && htmlBlockAt(line, true) === undefined;
}

function isParagraphAfterAll({ kind, start, end }: Leaf, text: string): boolean {
  if ((kind !== "paragraph" && kind !== "heading") || text[start] !== "<") return false;
  return isLoneInlineTag(text.slice(start, end).split("\n", 1)[0] as string);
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
