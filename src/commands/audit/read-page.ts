// Reads a page as a build would, for its code alone. What fails is noted, and the rest of the page still counts.
import { diagnose, hasErrors, messageOf, SiteError } from "../../base/diagnostics.js";
import { locate, type Source } from "../../base/source.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import { MDX_EXTENSION } from "../../page/content/addresses.js";
import type { FoundFile } from "../../page/content/discover.js";
import { type Body, type PageFile, readPage } from "../../page/content/page.js";
import type { Syntax } from "../../page/markdown/extension.js";
import { Reader } from "../../page/reader/reader.js";
import { renderBody } from "../../page/render/body.js";
import { syntaxOf } from "../../page/render/markdown.js";
import { isAboutThePast } from "../../page/samples/past.js";
import { samplesIn } from "../../page/samples/read.js";
import { samplesOfPage } from "../../page/samples/rendered.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Site } from "./sites.js";
import { type Skipped, skippedFor } from "./skipped.js";

export interface Page {
  site: Site;
  /** The path from the folder under audit, as messages show it. */
  name: string;
  body: Body;
  /** Missing for a page that is no Markdown. */
  syntax: Syntax | undefined;
  /** A dated post, a changelog, release notes, a migration guide, or a page of an earlier version. */
  isAboutThePast: boolean;
  samples: Sample[];
  /** By name, the files that its samples are written in: itself, partials, and source files with doc comments. */
  sources: ReadonlyMap<string, Source>;
  /** Every file that was read for it. */
  uses: string[];
}

/** The formats that ssg does not build. */
const ONLY_READ = /\.rst$/i;
/** How the generators and their plugins start an include. */
const INCLUDE =
  /^[ \t]*(?:\{\* |\{!|-+8<-+ |<<< |\{\{#\w*include |\{%-? *include|(?:\.\. |```\{)(?:literal)?include\b)/gm;

/** Undefined for a draft, and for a page that cannot be read at all. */
export async function readForAudit(
  site: Site,
  found: FoundFile,
  isOfOldVersion: boolean,
  skipped: Skipped[],
): Promise<Page | undefined> {
  const { config, files } = site;
  try {
    const { page: file, body } = readPage(found, files, config);
    if (file.metadata.draft || file.format === "document") return undefined;
    const isRendered = !ONLY_READ.test(found.path) && !MDX_EXTENSION.test(found.path);
    const reader = isRendered ? await render(site, file, body, skipped) : undefined;
    // Docusaurus reads ".md" as MDX too, so where no generator is known, a page may be either.
    const mayBeMdx = !config.source && !config.settings.dialect;
    const samples = reader ? samplesOfPage(reader, body, { mayBeMdx }) : await samplesIn(body.source, config.dialect);
    if (site.isPlain) skipped.push(...includesNotFollowed(body, samples));
    const isMarkdown = !ONLY_READ.test(found.path) && (!isRendered || file.format === "markdown");
    return {
      site,
      name: found.source,
      body,
      syntax: isMarkdown ? syntaxOf(config, file) : undefined,
      isAboutThePast: isOfOldVersion || isAboutThePast(file, body),
      samples,
      sources: new Map([body, ...samples.map(({ at }) => at)].map(({ source }) => [source.name, source])),
      uses: [found.file, ...(reader?.uses ?? []).map((use) => use.file)],
    };
  } catch (thrown) {
    const file = found.source;
    if (thrown instanceof SiteError) skipped.push(skippedFor(diagnose(thrown, { file })));
    else skipped.push({ file, reason: `reading it failed: ${messageOf(thrown)}` });
    return undefined;
  }
}

/** Only a site's config says where an include leads. A translation beside the site has none. */
function includesNotFollowed({ source }: Body, samples: readonly Sample[]): Skipped[] {
  const followed = new Set(samples.flatMap(({ listings }) => listings.map(({ at }) => at.line)));
  return Array.from(source.text.matchAll(INCLUDE), ({ index }) => locate({ source, offset: index }))
    .filter(({ line }) => !followed.has(line))
    .map((at) => skippedFor({ ...at, message: "an include is followed only in a site whose config ssg reads" }));
}

/** A page whose template fails is read again without it, which still gives its fences. */
async function render(site: Site, file: PageFile, body: Body, skipped: Skipped[]): Promise<Reader> {
  const { path, metadata, source } = file;
  const info = site.view.page(path) ?? { ...metadata, title: "", url: "/", source, language: "" };
  // Whether a recording is stale is for a build to say.
  const config = { ...site.config, oldOutput: "expected" as const };
  const { reader, hasFailed } = await withGrammars(() => {
    const reader = new Reader({ config, files: site.files, site: site.view, inspects: true }, source);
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
