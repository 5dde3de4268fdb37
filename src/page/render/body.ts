// A page's own text to HTML: plugins, includes, the template, then Markdown, then headings, links and code.
import { applyEdits } from "../../base/edits.js";
import { once } from "../../base/lazy.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { withFields } from "../../base/values.js";
import type { Body, PageFile } from "../content/page.js";
import type { PageInfo } from "../content/site-view.js";
import { fillSlots } from "../html/fill.js";
import { contentsHtml, identifyHeadings, type TocEntry } from "../html/headings.js";
import { linkEdits } from "../html/links.js";
import { findMarkdownTags, findTags } from "../html/tags.js";
import { publishedLink } from "../html/written-links.js";
import { expandPage } from "../macros/expand.js";
import { Slots } from "../markdown/slots.js";
import { lengthOfBanner } from "../markdown/subtitle.js";
import type { Reader } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { evaluateText } from "../template/engine.js";
import { themeFilters } from "../theme/filters.js";
import { withApiEntries, withApiSyntax } from "./api.js";
import { renderMarkdown, syntaxOf } from "./markdown.js";
import { withMarkdownHooks } from "./plugin-hooks.js";

export interface RenderedBody {
  html: string;
  headings: TocEntry[];
  /** Whether the text extended a layout itself. */
  extends: boolean;
  /** Whether the text asked for `page.toc`, which is known only afterwards. */
  usesToc: boolean;
  /** For each link that was rewritten, how the author wrote it. */
  writtenLinks: Map<string, string>;
  /** The text as Markdown got it, with placeholders for its listings. */
  written: { text: string; slots: Slots };
}

interface Options {
  toc?: TocEntry[];
  isProbe?: boolean;
}

const RAW_HTML = /<[a-z!/?]/i;

export function renderBody(reader: Reader, file: PageFile, body: Body, page: PageInfo, how?: Options): RenderedBody {
  const { toc = [], isProbe } = how ?? {};
  const slots = new Slots();
  const markdown = file.format === "markdown" ? syntaxOf(reader.context.config, file) : undefined;
  const tocUse = { toc, isUsed: false };
  const pageVariable = once(() => withToc(page, tocUse));
  const empty = { variables: {}, includedFiles: new Set<string>(), servedLinks: new Set<string>() };
  const run: PageRun = { reader, page, file, slots, markdown, isProbe, themeFilters, pageVariable, ...empty };

  const { dialect, settings } = reader.context.config;
  // An h1 that is not the page's title may be a banner.
  const mayHaveBanner = dialect.hasBanners && !isProbe && !file.heading?.leads;
  const start = body.start + (mayHaveBanner ? lengthOfBanner(body.source.text.slice(body.start), settings.title) : 0);
  const included = expandPage(withMarkdownHooks(run, mappedFrom(body.source, start)), run);
  const evaluated =
    file.syntax === "none" ? { output: included, extends: false } : evaluateText(run, included, file.syntax);
  const isMarkdown = markdown !== undefined && !evaluated.extends;
  const mapped = isMarkdown ? withApiSyntax(run, evaluated.output, markdown) : evaluated.output;
  const { text } = mapped;
  const own = isMarkdown ? renderMarkdown(run, mapped, markdown) : text;
  const html = withApiEntries(run, own);
  reader.at = included.positionAt(0);

  const isWhollyMarkdown = isMarkdown && html === own && !(text.includes("<") && RAW_HTML.test(text));
  const tags = isWhollyMarkdown ? findMarkdownTags(html) : findTags(html);
  const writtenLinks = new Map<string, string>();
  const edits = linkEdits(html, isProbe ? [] : tags, (link, tag) => {
    const rewritten = publishedLink(run, link, tag.name === "a");
    if (rewritten !== link) writtenLinks.set(rewritten, link);
    return rewritten;
  });
  const headings = identifyHeadings(html, tags, slots, edits, dialect.headingIds);
  const contents = once(() => contentsHtml(headings));
  for (const slot of slots.all) {
    if (!slot.listsHeadings) continue;
    slot.html = contents();
    reader.spend(slot.html.length);
  }
  return {
    html: fillSlots(applyEdits(html, edits), slots, isWhollyMarkdown),
    headings,
    extends: evaluated.extends,
    usesToc: tocUse.isUsed,
    writtenLinks,
    written: { text, slots },
  };
}

/** V8 keeps a getter, and all in its scope, until the next full collection. So this one has a small scope of its own. */
function withToc(page: PageInfo, use: { toc: TocEntry[]; isUsed: boolean }): PageInfo {
  const get = (): TocEntry[] => {
    use.isUsed = true;
    return use.toc;
  };
  return Object.defineProperty(withFields(page, {}), "toc", { get, enumerable: true, configurable: true }) as PageInfo;
}
