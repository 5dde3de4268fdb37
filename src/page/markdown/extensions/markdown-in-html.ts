// Python-Markdown's `markdown` attribute, which lets an element hold Markdown without blank lines around it.
//
//   <div class="grid" markdown>        <figure markdown="span">![A plan](plan.png)</figure>
//   - An item
//   </div>
import { type Leaf, type StartingLine, type VerbatimOpening, withoutPrefixes } from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";

const NAME = "markdown-in-html";
const ATTRIBUTE = /\smarkdown(?:=["']?(\w*)["']?)?(?=[\s>])/;
const OPENING_TAG = /^<([a-z][a-z\d]*)\s[^<>]*>/i;
/** In CommonMark such a line would keep all up to the next blank line from being Markdown. */
const LONE_CLOSING_TAG = /^<\/(?:div|figure|details|section|article|aside|center)>[ \t]*$/i;
const LONE_OPENING_TAG = /^<(?:div|section)\b[^<>]*>[ \t]*$/i;
const TAG_THEN_FENCE = />[ \t]*\n[ \t]*(?:```|~~~)/;
/** Lines of tags, up to a fence with no blank line before it. */
const TAGS_BEFORE_FENCE = /<(?:div|details|summary|figure|section)\b.*(?:\n[ \t]*<.*){0,20}(?=\n[ \t]*(?:```|~~~))/iy;
const SUMMARY = /^<summary\b.*<\/summary>[ \t]*$/i;
/** Elements that can hold no paragraphs. */
const HOLDS_A_PHRASE = /^(?:p|h[1-6]|summary|figcaption|dt)$/i;
const LONGEST_PHRASE = 20_000;

export const markdownInHtml: Extension = {
  name: NAME,
  mayOccurIn: (text) => text.includes(" markdown") || TAG_THEN_FENCE.test(text),
  opens,
  rewrite(draft) {
    for (const block of draft.prose.tree.leaves) {
      if (block.kind === "verbatim" && block.name === NAME) replace(block, draft);
    }
  },
};

function opens(line: StartingLine): VerbatimOpening | undefined {
  const { text, content, start, end } = line;
  const [tag = "", name = ""] = OPENING_TAG.exec(content) ?? [];
  const attribute = ATTRIBUTE.exec(tag);
  const wholeLine: VerbatimOpening = { kind: "verbatim", name: NAME, end };
  if (!attribute || attribute[1] === "0") return plainTagsAt(line);
  const holdsBlocks = attribute[1] !== "span" && !HOLDS_A_PHRASE.test(name) && !content.slice(tag.length).trim();
  const closer = holdsBlocks ? -1 : text.slice(start, start + LONGEST_PHRASE).indexOf(`</${name}>`);
  if (closer < 0) return wholeLine;
  const lineEnd = text.indexOf("\n", start + closer);
  return { kind: "verbatim", name: NAME, end: lineEnd < 0 ? text.length : lineEnd };
}

/** Tags without the attribute, where CommonMark would take the Markdown on the next line for more HTML. */
function plainTagsAt({ text, content, start, end, previous }: StartingLine): VerbatimOpening | undefined {
  TAGS_BEFORE_FENCE.lastIndex = start;
  if (TAGS_BEFORE_FENCE.test(text)) return { kind: "verbatim", name: NAME, end: TAGS_BEFORE_FENCE.lastIndex };
  const followsOpening = previous?.kind === "verbatim" && previous.name === NAME;
  const nextLine = text.slice(end + 1, end + 300).split("\n", 1)[0] ?? "";
  const wrapsMarkdown = LONE_OPENING_TAG.test(content) && ATTRIBUTE.test(nextLine);
  const standsAlone = LONE_CLOSING_TAG.test(content) || wrapsMarkdown || (followsOpening && SUMMARY.test(content));
  return standsAlone ? { kind: "verbatim", name: NAME, end } : undefined;
}

function replace(block: Leaf, draft: Draft): void {
  const { start, end } = block;
  const written = withoutPrefixes(draft.text.slice(start, end), block);
  const tag = OPENING_TAG.exec(written)?.[0] ?? "";
  const rest = written.slice(tag.length).replace(new RegExp(`(<[^<>]*?)${ATTRIBUTE.source}`, "g"), "$1");
  const html = ATTRIBUTE.test(tag) ? tag.replace(ATTRIBUTE, "") + (rest.trim() && draft.inline(rest, start)) : written;
  draft.edits.push({ start, end, text: draft.raw(html) });
}
