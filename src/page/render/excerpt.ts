// An article's excerpt: its `summary`, or the text before <!--more-->, or its `description`, or its first paragraph.
// It stands in lists at any address, so it keeps only its words and their emphasis, code and maths.
import { escapeHtml, escapePattern, setOf } from "../../base/text.js";
import { valueIn } from "../../base/values.js";
import type { Body, Excerpt, PageFile } from "../content/page.js";
import { plainText } from "../html/plain-text.js";
import { findTags } from "../html/tags.js";
import type { Reader } from "../reader/reader.js";
import { inlineMarkdown } from "../theme/inline-markdown.js";
import type { RenderedBody } from "./body.js";

const MORE = /<!--\s*more\s*-->/i;
const TAG_ABOUT_THE_SITE = /\{[{%][^{}]*\b(?:page\.url|pages|nav)\b/;
/** A heading perhaps, and then a paragraph that needs nothing from further down: no link, tag, template or maths. */
const PLAIN_OPENING = /^\n*(?:# [^\n[{<]+\n+)?\p{L}(?:[^\n[{<$]|\n(?=\p{L})){0,4000}(?:\n\n(?=[\p{L}#`])|\n?$)/u;

const BLOCKS = setOf("p ul ol li blockquote");
const KEPT = setOf("p ul ol li blockquote br code kbd em strong b i del s sub sup mark ruby rt rp");
/** These go with all that is in them. Callouts, tabs and displayed formulas are a div or a details. */
const LEFT_OUT = setOf(
  "h1 h2 h3 h4 h5 h6 pre figure table details div section aside nav dl script style template svg video audio iframe " +
    "noscript textarea select button object",
);

/** `render` makes HTML of a part of the page. `mayCut` says that the file's text is all that the page is made from. */
export function excerptOf(
  { metadata, format }: PageFile,
  body: Body,
  render: (part: Body) => RenderedBody | undefined,
  mayCut: boolean,
  ownMark?: string,
): Excerpt | undefined {
  const summary = valueIn(metadata, "summary") ?? valueIn(metadata, "excerpt");
  if (typeof summary === "string" && summary.trim()) return asExcerpt(blocksIn(`<p>${inlineMarkdown(summary)}</p>`));

  const { source, start } = body;
  const text = source.text.slice(start);
  // The mark counts only if it is still a comment in the HTML, where one in a listing is not.
  const mark = ownMark ? new RegExp(escapePattern(ownMark)) : MORE;
  const whole = mark.test(text) ? render(body) : undefined;
  const more = whole?.html.search(mark) ?? -1;
  const opening = whole && more >= 0 ? asExcerpt(blocksIn(whole.html.slice(0, more)), whole) : undefined;
  if (opening) return opening;
  if (metadata.description) return asExcerpt([`<p>${escapeHtml(metadata.description)}</p>`]);

  const plain = mayCut && format === "markdown" && PLAIN_OPENING.exec(text)?.[0];
  const part = plain ? { source: { ...source, text: source.text.slice(0, start + plain.length) }, start } : body;
  const rendered = whole ?? render(part);
  const paragraph = blocksIn(rendered?.html ?? "").find((block) => block.startsWith("<p>"));
  return asExcerpt(paragraph ? [paragraph] : [], rendered);
}

/** An excerpt is made before the site has addresses, so a tag in it that asks for them gives a wrong answer. */
export function checkExcerpt(reader: Reader, file: PageFile, body: Body, rendered: RenderedBody): void {
  const tag = file.excerpt && TAG_ABOUT_THE_SITE.exec(body.source.text.slice(body.start));
  if (!tag) return;
  const real = excerptOf(file, body, () => rendered, false, reader.context.config.dialect.blog?.excerptMark);
  if (real?.text === file.excerpt?.text) return;
  reader.at = { source: body.source, offset: body.start + tag.index };
  const message = "an excerpt cannot use page.url, pages or nav, so lists and the feed show other text than this page";
  reader.warn("metadata", message, 'give the article a "summary"');
}

function asExcerpt(blocks: readonly string[], from?: RenderedBody): Excerpt | undefined {
  const html = blocks.join("\n");
  return html ? { text: plainText(html, from?.written.slots.all), html } : undefined;
}

/** The outermost paragraphs, lists and quotations that have words, each with only the elements that are kept. */
function blocksIn(withComments: string): string[] {
  const html = withComments.replace(/<!--[\s\S]*?(?:-->|$)/g, "");
  const blocks: string[] = [];
  const open: string[] = [];
  let block = "";
  let copied = 0;
  let passing: { name: string; depth: number; start: number } | undefined;

  const closeDownTo = (depth: number): void => {
    while (open.length > depth) block += `</${open.pop()}>`;
    if (open.length) return;
    if (plainText(block)) blocks.push(block);
    block = "";
  };

  for (const { name, start, end } of findTags(html)) {
    if (open.length && !passing) block += html.slice(copied, start);
    copied = end;
    if (passing) {
      if (name === passing.name) passing.depth++;
      if (name !== `/${passing.name}` || --passing.depth > 0) continue;
      if (passing.name === "math" && open.length) block += html.slice(passing.start, end);
      passing = undefined;
    } else if (LEFT_OUT.has(name) || name === "math" || isFootnoteMark(name, html, end)) {
      passing = { name, depth: 1, start };
    } else if (name.startsWith("/")) {
      if (open.includes(name.slice(1))) closeDownTo(open.lastIndexOf(name.slice(1)));
    } else if (KEPT.has(name) && (open.length || BLOCKS.has(name))) {
      block += `<${name}>`;
      if (name !== "br") open.push(name);
    }
  }
  if (open.length && !passing) block += html.slice(copied).trimEnd();
  closeDownTo(0);
  return blocks;
}

function isFootnoteMark(name: string, html: string, end: number): boolean {
  return name === "sup" && /^<a [^<>]*footnote-ref/.test(html.slice(end, end + 400));
}
