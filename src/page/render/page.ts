// Rendering a page: a function of the page and a reader. Every command gets its pages from here.

import { type Diagnostic, SiteError } from "../../base/diagnostics.js";
import { basePathOf } from "../../base/urls.js";
import { merged } from "../../base/values.js";
import { type Body, type Heading, type PageFile, startsWithDoctype } from "../content/page.js";
import type { GeneratedPage, PageInfo } from "../content/site-view.js";
import { type TocEntry, withoutLeadingHeading } from "../html/headings.js";
import { withBasePath } from "../html/links.js";
import { translate } from "../locale/strings.js";
import { Reader } from "../reader/reader.js";
import { evaluateTemplate } from "../template/engine.js";
import { findTemplate } from "../template/lookup.js";
import { safe } from "../template/printing.js";
import { themeFilters } from "../theme/filters.js";
import { type RenderedBody, renderBody } from "./body.js";
import { withDiagramScript } from "./diagrams.js";
import { withMathsStyles } from "./maths-styles.js";
import { pluginsEditMarkdown } from "./plugin-hooks.js";

export interface RenderedPage {
  html: string;
  /** The page's own part, without its layout. */
  content: string;
  writtenLinks?: RenderedBody["writtenLinks"];
}

const DEFAULT_LAYOUT = "page.njk";
/** A first line such as "# Hello", with no character that Markdown would act on. */
const PLAIN_TITLE = /^\n*# +((?:[^\n\\`*_[<&{~#$+:]|: )+)(?:\n|$)/;
/** A first line that is a heading with some text, and with no template, tag or link in it. */
const SELF_CONTAINED_TITLE = /^\n*# +(?=.*[\p{L}\d])[^\n[{<]+\n/u;

interface Parts {
  rendered: RenderedBody;
  page: PageInfo;
  /** Without the h1 that gave the page its title, which a layout shows itself. */
  content: string;
  toc: TocEntry[];
  titleId: string | undefined;
}

function renderParts(reader: Reader, file: PageFile, body: Body): Parts {
  const page = reader.ask("page", file.path) as PageInfo;
  const liftsTitle = !file.metadata.title && file.heading?.leads === true;
  const tocOf = ({ headings }: RenderedBody): TocEntry[] => headings.slice(liftsTitle ? 1 : 0);
  let rendered = renderBody(reader, file, body, page);
  if (rendered.usesToc) {
    reader.startOver();
    rendered = renderBody(reader, file, body, page, { toc: tocOf(rendered) });
  }
  const content = (liftsTitle ? withoutLeadingHeading(rendered.html) : undefined) ?? rendered.html;
  return { rendered, page, content, toc: tocOf(rendered), titleId: liftsTitle ? rendered.headings[0]?.id : undefined };
}

/** What a layout would get as `content`. */
export function renderContent(reader: Reader, file: PageFile, body: Body): string {
  return renderParts(reader, file, body).content;
}

export function renderPage(reader: Reader, file: PageFile, body: Body, withLayout = true): RenderedPage {
  const { rendered, page, content, toc, titleId } = renderParts(reader, file, body);
  const { html: bare, writtenLinks, extends: hasExtended } = rendered;
  const isComplete = page.layout === undefined && (hasExtended || startsWithDoctype(bare));
  const asPage = (html: string): RenderedPage => {
    const equipped = withMathsStyles(reader, withDiagramScript(reader, html, page.url), page.url);
    return { html: finished(reader, equipped), content, writtenLinks };
  };
  if (!withLayout || page.layout === false || isComplete) return asPage(bare);

  const variables = { page: merged(page, { toc, titleId }), content: safe(content) };
  reader.at = undefined;
  try {
    const html = evaluateTemplate({ reader, page, file, themeFilters, variables }, layoutOf(reader, page.layout));
    return asPage(html);
  } catch (thrown) {
    if (!(thrown instanceof SiteError) || thrown.at || reader.at) throw thrown;
    throw new SiteError(thrown.code, thrown.message, { hint: thrown.hint, at: file.places.layout });
  }
}

/** A layout that only another generator has gives way to the default one. */
function layoutOf(reader: Reader, named: string | undefined): string {
  if (!named) return DEFAULT_LAYOUT;
  const mayBeForeign = reader.context.config.dialect.hasForeignMetadata;
  return mayBeForeign && !findTemplate(reader, named, undefined, true) ? DEFAULT_LAYOUT : named;
}

export function renderGenerated(
  reader: Reader,
  { info, template, titleKey, list }: GeneratedPage,
  withLayout = true,
): RenderedPage {
  const page = titleKey ? { ...info, title: translate(reader, info.language, titleKey) } : info;
  const variables = { page: { ...page, toc: [] }, list };
  const content = evaluateTemplate({ reader, page, themeFilters, variables }, template);
  const inLayout = (by: Reader, layout: string): string =>
    evaluateTemplate(
      { reader: by, page, isLenient: true, themeFilters, variables: { ...variables, content: safe(content) } },
      layout,
    );
  if (!withLayout) return { html: finished(reader, content), content };

  // An author's layout is written for articles. If it cannot do without their keys, the theme's steps in.
  const trial = new Reader(reader.context, info.url);
  let html: string | undefined;
  try {
    html = inLayout(trial, DEFAULT_LAYOUT);
  } catch (thrown) {
    trial.report(thrown);
  }
  reader.adopt(trial);
  const mistake = trial.diagnostics.find(({ severity }) => severity === "error");
  if (html !== undefined && !mistake) return { html: finished(reader, html), content };
  if (mistake) noteFallback(reader, mistake);
  return { html: finished(reader, inLayout(reader, `theme/${DEFAULT_LAYOUT}`)), content };
}

function noteFallback(reader: Reader, { file, line, column, excerpt, message }: Diagnostic): void {
  const hint = "to use yours there too, let it do without what only a written page has, as with {% if page.source %}";
  const said = `generated pages get the built-in layout, since this one fails on them: ${message}`;
  reader.note("layout-fallback", { file, line, column, excerpt }, said, hint);
}

/** A page's first heading, which the site needs before it can render any page. Mistakes are left to the real pass. */
export function findHeading(reader: Reader, file: PageFile, body: Body, page: PageInfo): Heading | undefined {
  const text = body.source.text.slice(body.start);
  const isAsWritten = !pluginsEditMarkdown(reader);
  const keepsItsText =
    isAsWritten &&
    file.format === "markdown" &&
    !reader.context.config.dialect.extensions.includes("smart-punctuation");
  const plain = keepsItsText && PLAIN_TITLE.exec(text)?.[1]?.trim();
  if (plain) return { text: plain.replace(/[ \t]+/g, " "), leads: true };
  if (isAsWritten && !/<h[1-6]|[{#]|^[ \t>]*[=-]+[ \t]*$/im.test(text)) return undefined;
  try {
    const { html, headings } = renderBody(reader, file, isAsWritten ? partWithTitle(file, body) : body, page, {
      isProbe: true,
    });
    const first = headings.find((heading) => heading.text);
    return (
      first && {
        text: first.text,
        leads: first === headings[0] && first.level === 1 && withoutLeadingHeading(html) !== undefined,
      }
    );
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

function finished(reader: Reader, html: string): string {
  return withBasePath(html, basePathOf(reader.context.config.settings.baseUrl));
}
