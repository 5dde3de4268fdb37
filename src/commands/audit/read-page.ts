// Reads a page as a build would, for its code alone. What fails is noted, and the rest of the page still counts.
import { diagnose, hasErrors } from "../../base/diagnostics.js";
import { locate } from "../../base/source.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import type { FoundFile } from "../../page/content/discover.js";
import { type Body, type PageFile, readPage } from "../../page/content/page.js";
import type { Syntax } from "../../page/markdown/extension.js";
import { type FenceRecord, Reader } from "../../page/reader/reader.js";
import { renderBody } from "../../page/render/body.js";
import { syntaxOf } from "../../page/render/markdown.js";
import { type Block, blocksOf } from "./blocks.js";
import { mdxFences } from "./mdx.js";
import { isAboutThePast } from "./past.js";
import type { AuditedPage } from "./sample.js";
import type { Site } from "./sites.js";
import { type Skipped, skippedFor } from "./skipped.js";

export interface PageContents {
  site: Site;
  page: AuditedPage;
  body: Body;
  /** Missing for a page that is no Markdown. */
  syntax: Syntax | undefined;
  blocks: Block[];
  /** Every file that was read for it. */
  uses: string[];
}

/** Undefined for a draft, and for a page that cannot be read at all. */
export async function readContents(
  site: Site,
  found: FoundFile,
  skipped: Skipped[],
): Promise<PageContents | undefined> {
  const { config, files } = site;
  try {
    const { page: file, body } = readPage(found, files, config);
    if (file.metadata.draft || file.format === "document") return undefined;
    const isMdx = /\.mdx$/i.test(found.path);
    const reader = isMdx ? readerFor(site, file) : await render(site, file, body, skipped);
    // Docusaurus reads ".md" as MDX too, so where no generator is known, a page may be either.
    const mayBeMdx = isMdx || (!config.source && !config.settings.dialect);
    const fences = mayBeMdx ? withOthers(reader.fences, mdxFences(body)) : reader.fences;
    return {
      site,
      page: { name: found.source, file: found.file, isAboutThePast: isAboutThePast(file, body) },
      body,
      syntax: file.format === "markdown" ? syntaxOf(config, file) : undefined,
      blocks: blocksOf(fences, reader, body.source),
      uses: [found.file, ...reader.uses.map((use) => use.file)],
    };
  } catch (thrown) {
    skipped.push(skippedFor(diagnose(thrown, { file: found.source })));
    return undefined;
  }
}

function readerFor({ config, files, view }: Site, { source }: PageFile): Reader {
  return new Reader({ config, files, site: view, inspects: true }, source);
}

/** A page whose template fails is read again without it, which still gives its fences. */
async function render(site: Site, file: PageFile, body: Body, skipped: Skipped[]): Promise<Reader> {
  const info = site.view.page(file.path) ?? {
    ...file.metadata,
    title: "",
    url: "/",
    source: file.source,
    language: "",
  };
  const { reader, hasFailed } = await withGrammars(() => {
    const reader = readerFor(site, file);
    try {
      renderBody(reader, file, body, info);
      // A template that cannot be compiled gives no text at all.
      return { reader, hasFailed: hasErrors(reader.diagnostics) && !reader.fences.length && !reader.listings.length };
    } catch (thrown) {
      reader.report(thrown);
      return { reader, hasFailed: true };
    }
  });
  for (const diagnostic of reader.diagnostics) {
    if (diagnostic.severity === "error" || diagnostic.code === "missing-file") skipped.push(skippedFor(diagnostic));
  }
  return hasFailed && file.syntax !== "none" ? render(site, { ...file, syntax: "none" }, body, skipped) : reader;
}

/** Markdown takes a fence that is indented for a block of code itself, which has no language. */
function withOthers(fences: readonly FenceRecord[], others: readonly FenceRecord[]): FenceRecord[] {
  const lineOf = ({ at }: FenceRecord): string => `${at.source.name}:${locate(at).line}`;
  const known = new Set(fences.filter(({ closerAt }) => closerAt).map(lineOf));
  const added = others.filter((fence) => !known.has(lineOf(fence)));
  if (!added.length) return [...fences];
  const replaced = new Set(added.map(lineOf));
  return [...fences.filter((fence) => !replaced.has(lineOf(fence))), ...added].sort(
    (a, b) => a.at.offset - b.at.offset,
  );
}
