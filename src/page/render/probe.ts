// What the site must know of a page's text before it can render any page: its first heading, and an article's excerpt.
// Mistakes are left to the real pass.
import { unlessRefused } from "../../base/diagnostics.js";
import { withFields } from "../../base/values.js";
import type { Body, Heading, PageFile } from "../content/page.js";
import { editionOf, type PageInfo } from "../content/site-view.js";
import { withoutLeadingHeading } from "../html/headings.js";
import { subtitleOf } from "../markdown/subtitle.js";
import type { Reader } from "../reader/reader.js";
import { headingsWithCode, withCodeSpans } from "../theme/bidi.js";
import { type RenderedBody, renderBody } from "./body.js";
import { excerptOf } from "./excerpt.js";
import { filledTexts } from "./metadata-tags.js";
import { pluginsEditMarkdown } from "./plugin-hooks.js";

/** A first line such as "# Hello", with no character that Markdown would act on. */
const PLAIN_HEADING = /^\n*(#{1,6}) +((?:[^\n\\`*_[<&{~#$+:=^]|: )+)(?:\n|$)/;
/** What smart punctuation would change. */
const PUNCTUATION = /["']|--|\.\./;
const HEADING_LINE = /^#{1,6} .*\n/m;
const TEMPLATE_OR_INCLUDE = /\{[{%#!*]/;
/** An h1, or a heading that HEADING_LINE misses: indented or quoted, in HTML, or underlined. */
const TITLE_OR_OTHER_HEADING = /^# |^[ \t>]+#|<h[1-6]|\S\n[ \t>]*[=-]+[ \t]*$/im;
const COMMENT = /<!--[\s\S]*?(?:-->|$)/g;

/** Fills in the page's `heading` and `excerpt`. The reader's site has no pages yet. */
export function probePage(reader: Reader, file: PageFile, body: Body): void {
  const { dialect, settings } = reader.context.config;
  const wantsHeading = !file.metadata.title || dialect.hasForeignMetadata;
  const mayHaveTags = body.source.text.lastIndexOf("{{", body.start - "{{".length) >= 0 && body.start > 0;
  if (file.format === "document" || !(wantsHeading || file.article || mayHaveTags)) return;
  const { language } = editionOf(file.path, settings.languages);
  const page: PageInfo = withFields(file.metadata, { title: "", url: "/", source: file.source, language });
  if (mayHaveTags) Object.assign(file.metadata, filledTexts(reader, file, body.source, page));
  if (wantsHeading) file.heading = findHeading(reader, file, body, page);
  // Other generators show a page's own h1, and keep its `title` for the browser's tab. Ours would show both.
  if (file.heading?.leads) delete file.metadata.title;
  if (dialect.hasBanners && file.heading?.leads) file.subtitle = subtitleOf(body.source.text.slice(body.start));
  if (!file.article) return;
  const titled = { ...page, title: file.metadata.title ?? file.heading?.text ?? "" };
  const render = (part: Body): RenderedBody | undefined => tryRender(reader, file, part, titled);
  file.excerpt = excerptOf(file, body, render, !pluginsEditMarkdown(reader), dialect.blog?.excerptMark);
}

function findHeading(reader: Reader, file: PageFile, body: Body, page: PageInfo): Heading | undefined {
  const text = body.source.text.slice(body.start);
  const isAsWritten = !pluginsEditMarkdown(reader);
  const isSmart = reader.context.config.dialect.extensions.includes("smart-punctuation");
  const [, marks = "", plain = ""] = (isAsWritten && file.format === "markdown" && PLAIN_HEADING.exec(text)) || [];
  if (plain.trim() && !(isSmart && PUNCTUATION.test(plain)))
    return { text: plain.trim().replace(/[ \t]+/g, " "), level: marks.length, leads: marks === "#" };
  if (isAsWritten && !/<h[1-6]|[{#]|^[ \t>]*[=-]+[ \t]*$/im.test(text)) return undefined;

  const headingOf = (part: Body): Heading | undefined => firstHeadingIn(tryRender(reader, file, part, page));
  const opening = isAsWritten && file.format === "markdown" ? upToFirstHeading(body) : undefined;
  return (opening && headingOf(opening)) ?? headingOf(body);
}

function firstHeadingIn(rendered: RenderedBody | undefined): Heading | undefined {
  const first = rendered?.headings.find((heading) => heading.text);
  if (!rendered || !first) return undefined;
  const { html, headings } = rendered;
  const leads = first === headings[0] && first.level === 1 && withoutLeadingHeading(html) !== undefined;
  const withCode = headingsWithCode(html).get(first.id);
  const { text, level } = first;
  return { text, level, leads, ...(withCode && { html: withCodeSpans(text, withCode) }) };
}

function tryRender(reader: Reader, file: PageFile, body: Body, page: PageInfo): RenderedBody | undefined {
  return unlessRefused(() => renderBody(reader, file, body, page, { isProbe: true }));
}

/** The page as far as the first line that looks like a heading, unless a link or a template in that needs the rest. */
function upToFirstHeading({ source, start }: Body): Body | undefined {
  const text = source.text.slice(start);
  const line = HEADING_LINE.exec(text);
  const opening = line ? text.slice(0, line.index + line[0].length) : "";
  if (!line || TEMPLATE_OR_INCLUDE.test(opening)) return undefined;
  // Above a lower heading, a link changes nothing. Above a title it may be a badge, which may stand there.
  const decisive = TITLE_OR_OTHER_HEADING.test(opening) ? opening.replace(COMMENT, "") : line[0];
  if (decisive.includes("[") || decisive.includes("{")) return undefined;
  return { source: { ...source, text: source.text.slice(0, start + opening.length) }, start };
}
