// Rendering a page: a function of the page and a reader. Every command gets its pages from here.
import { type Diagnostic, SiteError } from "../../base/diagnostics.js";
import { withFields } from "../../base/values.js";
import { basePathAt } from "../content/addresses.js";
import { writtenImageOf } from "../content/metadata.js";
import { type Body, type PageFile, startsWithDoctype } from "../content/page.js";
import type { GeneratedPage, PageInfo } from "../content/site-view.js";
import { type TocEntry, withoutLeadingHeading } from "../html/headings.js";
import { isFromRoot, withBasePath } from "../html/links.js";
import { translate } from "../locale/strings.js";
import { Reader } from "../reader/reader.js";
import { evaluateTemplate } from "../template/engine.js";
import { findTemplate } from "../template/lookup.js";
import { safe } from "../template/printing.js";
import { themeFilters } from "../theme/filters.js";
import { navigationOf } from "../theme/page-parts.js";
import { headingWithId, LIFTED_TITLE } from "../theme/title.js";
import { type RenderedBody, renderBody } from "./body.js";
import { withEquipment } from "./equipment.js";
import { checkExcerpt } from "./excerpt.js";
import { filledTexts } from "./metadata-tags.js";
import { withPictureSizes } from "./pictures.js";

export interface RenderedPage {
  html: string;
  /** The page's own part, without its layout. */
  content: string;
  writtenLinks?: RenderedBody["writtenLinks"];
  /** Links that stand in no `href` or `src`, and are to be checked all the same. */
  otherLinks?: string[];
}

const DEFAULT_LAYOUT = "page.njk";

interface Parts {
  rendered: RenderedBody;
  page: PageInfo;
  /** The page's HTML, with the sizes of its pictures. */
  whole: string;
  /** Without the h1 that gave the page its title, which a layout shows itself. */
  content: string;
  toc: TocEntry[];
  titleId: string | undefined;
}

function renderParts(reader: Reader, file: PageFile, body: Body): Parts {
  const page = reader.ask("page", file.path) as PageInfo;
  // The tags that are left in the metadata are those that failed, and now there is someone to tell.
  filledTexts(reader, file, body.source, page);
  const liftsTitle = !file.metadata.title && file.heading?.leads === true;
  const tocOf = ({ headings }: RenderedBody): TocEntry[] => headings.slice(liftsTitle ? 1 : 0);
  let rendered = renderBody(reader, file, body, page);
  if (rendered.usesToc) {
    reader.startOver();
    rendered = renderBody(reader, file, body, page, { toc: tocOf(rendered) });
  }
  checkExcerpt(reader, file, body, rendered);
  const whole = withPictureSizes(reader, rendered.html, page.url);
  const content = (liftsTitle ? withoutLeadingHeading(whole) : undefined) ?? whole;
  const titleId = liftsTitle ? rendered.headings[0]?.id : undefined;
  return { rendered, page, whole, content, toc: tocOf(rendered), titleId };
}

/** What a layout would get as `content`. */
export function renderContent(reader: Reader, file: PageFile, body: Body): string {
  return renderParts(reader, file, body).content;
}

export function renderPage(reader: Reader, file: PageFile, body: Body, withLayout = true): RenderedPage {
  const { rendered, page, whole, content, toc, titleId } = renderParts(reader, file, body);
  const { html: bare, writtenLinks, extends: hasExtended } = rendered;
  const isComplete = page.layout === undefined && (hasExtended || startsWithDoctype(bare));
  const asPage = (html: string): RenderedPage =>
    finished(reader, page, { html, content, writtenLinks }, whole !== bare);
  if (!withLayout || page.layout === false || isComplete) return asPage(whole);

  const variables: Record<string, unknown> = {
    page: withFields(page, { toc, titleId }),
    content: safe(content),
    [LIFTED_TITLE]: titleId === undefined ? undefined : headingWithId(whole, titleId),
  };
  const run = { reader, page, file, themeFilters, variables };
  reader.at = undefined;
  try {
    const list = reader.context.config.settings.articles.length ? navigationOf(reader, page).articles : undefined;
    if (list) {
      variables.list = list;
      variables.content = safe(content + evaluateTemplate(run, "articles.njk"));
    }
    return asPage(evaluateTemplate(run, layoutOf(reader, page.layout)));
  } catch (thrown) {
    if (!(thrown instanceof SiteError) || thrown.at || reader.at) throw thrown;
    throw new SiteError(thrown.code, thrown.message, { hint: thrown.hint, at: file.places.layout });
  }
}

/** The picture that a shared link shows. `writtenLinks` gains its spelling, by which a broken one is found. */
function imageLinks(reader: Reader, page: PageInfo, writtenLinks?: Map<string, string>): string[] | undefined {
  const { config } = reader.context;
  const written = writtenImageOf(page) ?? config.settings.image;
  const image = written && navigationOf(reader, page).image;
  if (!image || !isFromRoot(image)) return undefined;
  writtenLinks?.set(image, written);
  return [basePathAt(config, page.url) + image];
}

/** A layout that only another generator has gives way to the default one. */
function layoutOf(reader: Reader, named: string | undefined): string {
  if (!named) return DEFAULT_LAYOUT;
  const mayBeForeign = reader.context.config.dialect.hasForeignMetadata;
  return mayBeForeign && !findTemplate(reader, named, undefined, true) ? DEFAULT_LAYOUT : named;
}

export function renderGenerated(reader: Reader, generated: GeneratedPage, withLayout = true): RenderedPage {
  const { info, template, titleKey, list } = generated;
  const page = titleKey ? { ...info, title: translate(reader, info.language, titleKey) } : info;
  const variables = { page: { ...page, toc: [] }, list };
  const content = evaluateTemplate({ reader, page, themeFilters, variables }, template);
  const around = { page, isLenient: true, themeFilters, variables: { ...variables, content: safe(content) } };
  const inLayout = (by: Reader, layout: string): string => evaluateTemplate({ ...around, reader: by }, layout);
  const asPage = (html: string): RenderedPage => finished(reader, page, { html, content });
  if (!withLayout) return asPage(content);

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
  if (html !== undefined && !mistake) return asPage(html);
  if (mistake) noteFallback(reader, mistake);
  return asPage(inLayout(reader, `theme/${DEFAULT_LAYOUT}`));
}

function noteFallback(reader: Reader, { file, line, column, excerpt, message }: Diagnostic): void {
  const hint = "to use yours there too, let it do without what only a written page has, as with {% if page.source %}";
  const said = `generated pages get the built-in layout, since this one fails on them: ${message}`;
  reader.note("layout-fallback", { file, line, column, excerpt }, said, hint);
}

function finished(reader: Reader, page: PageInfo, laidOut: RenderedPage, hasSizedPictures = false): RenderedPage {
  const { content, writtenLinks } = laidOut;
  const equipped = withEquipment(reader, laidOut.html, page, hasSizedPictures);
  const html = withBasePath(equipped, basePathAt(reader.context.config, page.url));
  return { html, content, writtenLinks, otherLinks: imageLinks(reader, page, writtenLinks) };
}
