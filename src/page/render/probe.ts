// What the site must know of a page's text before it can render any page: its first heading, and an article's excerpt.
// Mistakes are left to the real pass.
import { SiteError } from "../../base/diagnostics.js";
import { merged } from "../../base/values.js";
import type { Body, Heading, PageFile } from "../content/page.js";
import { editionOf, type PageInfo } from "../content/site-view.js";
import { withoutLeadingHeading } from "../html/headings.js";
import type { Reader } from "../reader/reader.js";
import { headingsWithCode, withCodeSpans } from "../theme/bidi.js";
import { type RenderedBody, renderBody } from "./body.js";
import { excerptOf } from "./excerpt.js";
import { pluginsEditMarkdown } from "./plugin-hooks.js";

/** A first line such as "# Hello", with no character that Markdown would act on. */
const PLAIN_TITLE = /^\n*# +((?:[^\n\\`*_[<&{~#$+:]|: )+)(?:\n|$)/;
/** A first line that is a heading with some text, and with no template, tag or link in it. */
const SELF_CONTAINED_TITLE = /^\n*# +(?=.*[\p{L}\d])[^\n[{<]+\n/u;

/** Fills in the page's `heading` and `excerpt`. The reader's site has no pages yet. */
export function probePage(reader: Reader, file: PageFile, body: Body): void {
  const { dialect, settings } = reader.context.config;
  const wantsHeading = !file.metadata.title || dialect.hasForeignMetadata;
  if (file.format === "document" || !(wantsHeading || file.article)) return;
  const { language } = editionOf(file.path, settings.languages);
  const page: PageInfo = merged(file.metadata, { title: "", url: "/", source: file.source, language });
  if (wantsHeading) file.heading = findHeading(reader, file, body, page);
  // Other generators show a page's own h1, and keep its `title` for the browser's tab. Ours would show both.
  if (file.heading?.leads) delete file.metadata.title;
  if (!file.article) return;
  const titled = { ...page, title: file.metadata.title ?? file.heading?.text ?? "" };
  const render = (part: Body): string => tryRender(reader, file, part, titled)?.html ?? "";
  file.excerpt = excerptOf(file, body, render, !pluginsEditMarkdown(reader));
}

function findHeading(reader: Reader, file: PageFile, body: Body, page: PageInfo): Heading | undefined {
  const text = body.source.text.slice(body.start);
  const isAsWritten = !pluginsEditMarkdown(reader);
  const isSmart = reader.context.config.dialect.extensions.includes("smart-punctuation");
  const plain = isAsWritten && file.format === "markdown" && PLAIN_TITLE.exec(text)?.[1]?.trim();
  if (plain && !(isSmart && /["']|--|\.\./.test(plain))) return { text: plain.replace(/[ \t]+/g, " "), leads: true };
  if (isAsWritten && !/<h[1-6]|[{#]|^[ \t>]*[=-]+[ \t]*$/im.test(text)) return undefined;

  const rendered = tryRender(reader, file, isAsWritten ? partWithTitle(file, body) : body, page);
  const first = rendered?.headings.find((heading) => heading.text);
  if (!rendered || !first) return undefined;
  const { html, headings } = rendered;
  const leads = first === headings[0] && first.level === 1 && withoutLeadingHeading(html) !== undefined;
  const withCode = headingsWithCode(html).get(first.id);
  return { text: first.text, leads, ...(withCode && { html: withCodeSpans(first.text, withCode) }) };
}

function tryRender(reader: Reader, file: PageFile, body: Body, page: PageInfo): RenderedBody | undefined {
  try {
    return renderBody(reader, file, body, page, { isProbe: true });
  } catch (thrown) {
    if (thrown instanceof SiteError) return undefined;
    throw thrown;
  }
}

/** Where the first line is a heading that needs nothing from further down, that line alone is rendered. */
function partWithTitle({ format }: PageFile, body: Body): Body {
  const { source, start } = body;
  const line = format === "markdown" && SELF_CONTAINED_TITLE.exec(source.text.slice(start))?.[0];
  return line ? { source: { ...source, text: source.text.slice(0, start + line.length) }, start } : body;
}
