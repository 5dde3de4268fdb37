// A page's own text to HTML: includes, then the template, then Markdown, then headings, links and code.
import { once } from "../base/lazy.js";
import { textOf } from "../base/mapped-text.js";
import { locate } from "../base/source.js";
import { merged } from "../base/values.js";
import type { Body, PageFile } from "../content/page.js";
import type { PageInfo } from "../content/site-view.js";
import { identifyHeadings, type TocEntry } from "../html/headings.js";
import { linkEdits, linkToOutput } from "../html/links.js";
import { applyEdits, findMarkdownTags, findTags } from "../html/tags.js";
import { expandIncludes } from "../listings/includes.js";
import { holdCodeBlocks } from "../listings/spellings/fence.js";
import { translate } from "../locale/strings.js";
import { markAlerts } from "../markdown/alerts.js";
import { markdownToHtml, refuseExcess } from "../markdown/parser.js";
import { Slots } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";
import { evaluateText } from "../template/engine.js";

export interface RenderedBody {
  html: string;
  headings: TocEntry[];
  /** Whether the text extended a layout itself. */
  extends: boolean;
  /** Whether the text asked for `page.toc`, which is known only afterwards. */
  usesToc: boolean;
  /** For each link that was rewritten, how the author wrote it. */
  writtenLinks: Map<string, string>;
}

export interface BodyOptions {
  toc?: TocEntry[];
  isProbe?: boolean;
}

const RAW_HTML = /<[a-z!/?]/i;

export function renderBody(
  reader: Reader,
  file: PageFile,
  body: Body,
  page: PageInfo,
  { toc = [], isProbe }: BodyOptions = {},
): RenderedBody {
  const isMarkdown = file.format === "markdown";
  const slots = new Slots();
  const tocUse = { toc, isUsed: false };
  const mapped = expandIncludes(textOf(body.source, body.start), reader, slots, isMarkdown);
  const run = {
    reader,
    page,
    file,
    slots,
    isMarkdown,
    isProbe,
    variables: {},
    pageVariable: once(() => withToc(page, tocUse)),
  };
  const evaluated =
    file.syntax === "none" ? { text: mapped.text, extends: false } : evaluateText(run, mapped, file.syntax, isMarkdown);
  reader.at = mapped.positionAt(0);

  let html = evaluated.text;
  let isWhollyMarkdown = false;
  if (isMarkdown && !evaluated.extends) {
    const label = (key: string): string => translate(reader, page.language, `theme.${key}`);
    const text = slots.asBlocks(html);
    refuseExcess(text, (offset) => (text === mapped.text ? locate(mapped.positionAt(offset)) : undefined));
    isWhollyMarkdown = !html.includes("<") || !RAW_HTML.test(html);
    html = markdownToHtml(
      text,
      text.includes("[^") ? { label: label("footnotes"), backLabel: label("footnoteBack") } : undefined,
    );
    html = markAlerts(html, label);
    if (!isProbe) html = holdCodeBlocks(html, slots, reader.context.config.settings.sourceUrl);
  }

  const tags = isWhollyMarkdown ? findMarkdownTags(html) : findTags(html);
  const writtenLinks = new Map<string, string>();
  const edits = linkEdits(html, isProbe ? [] : tags, (link) => {
    const rewritten = linkToOutput(reader, file.path, page.url, link);
    if (rewritten !== link) writtenLinks.set(rewritten, link);
    return rewritten;
  });
  const headings = identifyHeadings(html, tags, slots, edits);
  return {
    html: slots.fill(applyEdits(html, edits), isWhollyMarkdown),
    headings,
    extends: evaluated.extends,
    usesToc: tocUse.isUsed,
    writtenLinks,
  };
}

/** V8 keeps a getter, and all in its scope, until the next full collection. So this one has a small scope of its own. */
function withToc(page: PageInfo, use: { toc: TocEntry[]; isUsed: boolean }): PageInfo {
  const get = (): TocEntry[] => {
    use.isUsed = true;
    return use.toc;
  };
  return Object.defineProperty(merged(page, {}), "toc", { get, enumerable: true, configurable: true }) as PageInfo;
}
