// A site's files as read from disk, and the model made from them. Under watch it is brought up to date in place.
import { type Diagnostic, diagnose, hasErrors } from "../../base/diagnostics.js";
import { folderOf, siteName } from "../../base/paths.js";
import { sortedBy } from "../../base/text.js";
import { sameValue } from "../../base/values.js";
import { isSummary, MARKDOWN_EXTENSION, PAGE_EXTENSION } from "../../page/content/addresses.js";
import { discover, type FoundFile, type Inventory, scopesOf } from "../../page/content/discover.js";
import { type Body, type PageFile, readPage } from "../../page/content/page.js";
import { parseSummary, type SummaryEntry } from "../../page/content/summary.js";
import { Reader } from "../../page/reader/reader.js";
import { probePage } from "../../page/render/probe.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";
import { SourceFiles } from "../../project/input/files.js";
import { ApiSurvey } from "../model/api-survey.js";
import { withoutHeldBack } from "../model/held-back.js";
import { SiteModel } from "../model/model.js";
import type { SiteSources } from "../model/sources.js";
import { select } from "../selection/select.js";
import { missingAssets } from "../selection/site-assets.js";
import type { VersionLinks } from "../versions/links.js";
import type { ProductionContext } from "./produce.js";

/** A page or a SUMMARY.md, as last read. */
interface Loaded {
  found: FoundFile;
  page?: PageFile | undefined;
  body?: Body | undefined;
  summary?: SummaryEntry[] | undefined;
  diagnostics: Diagnostic[];
}

export class Inputs {
  readonly files: SourceFiles;
  inventory: Inventory;
  model: SiteModel;
  /** Where its pages are in the site's other versions, once those have been read. */
  versions: VersionLinks | undefined;
  /** By content path: what finding a page's title and its API entries read, besides the page. */
  readonly titleDependencies: Map<string, Set<string>> = new Map();
  /** Titles are found before there is a real model, so they are found against one that has no pages. */
  private pageless: SiteModel;
  private readonly loaded = new Map<string, Loaded>();
  private readonly api = new ApiSurvey();
  private readonly troubled = new Set<Loaded>();
  private ofSelection: Diagnostic[] = [];

  /** With `keepsLastGood`, a file with a mistake in its metadata counts as it last was, or else as absent. */
  static async open(config: Config, keepsLastGood = false, inventory: Inventory = discover(config)): Promise<Inputs> {
    const inputs = new Inputs(config, keepsLastGood, inventory);
    await inputs.settle();
    return inputs;
  }

  private constructor(
    readonly config: Config,
    private readonly keepsLastGood: boolean,
    inventory: Inventory,
  ) {
    this.files = new SourceFiles(config);
    this.inventory = withMadePages(inventory, config);
    this.pageless = new SiteModel(this.pagelessSources());
    this.model = this.updatedModel(() => true);
  }

  get context(): ProductionContext {
    const { config, files, model, versions } = this;
    return { config, files, site: model, versions, bodyOf: (page) => this.bodyOf(page) };
  }

  get diagnostics(): Diagnostic[] {
    const all = [
      ...this.config.warnings,
      ...this.inventory.diagnostics,
      ...[...this.troubled].flatMap(({ diagnostics }) => diagnostics),
      ...this.ofSelection,
      ...this.model.diagnostics,
      ...missingAssets(this.config, this.model),
    ];
    return withoutSilenced(all, this.config.settings);
  }

  /** Whether some page's address is unknown, because it has never been readable. */
  get hasUnplacedPages(): boolean {
    return hasErrors(this.inventory.diagnostics) || [...this.troubled].some(({ page, summary }) => !page && !summary);
  }

  /** How many articles are held back because their dates are still to come. */
  get scheduled(): number {
    return this.config.drafts ? 0 : [...this.loaded.values()].filter(({ page }) => page?.article?.isScheduled).length;
  }

  /** Missing while the page's file cannot be read. */
  bodyOf(page: PageFile): Body | undefined {
    return this.loaded.get(page.path)?.body;
  }

  /** Finishes what reading pages has left to do. It follows every change. */
  async settle(): Promise<void> {
    const { config, files, titleDependencies } = this;
    // Only watch, which keeps the last good pages, asks what they depend on.
    const context = { config, files, site: this.pageless, isOneOff: !this.keepsLastGood };
    if (await this.api.update(this.model.sources.pages, (page) => this.bodyOf(page), context, titleDependencies))
      this.model = new SiteModel(this.sources());
  }

  /** Lists the folders again. `isChanged` picks the known files that must be read again too. */
  rediscover(isChanged: (found: FoundFile) => boolean): void {
    this.inventory = withMadePages(discover(this.config), this.config);
    this.pageless = new SiteModel(this.pagelessSources());
    this.model = this.updatedModel(isChanged);
  }

  /** Reads known files again. The model is made anew only if more than their prose has changed. */
  reload(contentPaths: Iterable<string>): void {
    let isModelStale = false;
    for (const contentPath of contentPaths) {
      const before = this.loaded.get(contentPath);
      if (!before) continue;
      const now = this.load(before.found);
      isModelStale ||= now.page !== before.page || !sameValue(now.summary, before.summary);
    }
    if (isModelStale) this.model = new SiteModel(this.sources());
  }

  private updatedModel(isChanged: (found: FoundFile) => boolean): SiteModel {
    const pageExtension = this.config.dialect.hasOnlyMarkdownPages ? MARKDOWN_EXTENSION : PAGE_EXTENSION;
    const present = new Set<string>();
    for (const found of this.inventory.content) {
      if (!pageExtension.test(found.path)) continue;
      present.add(found.path);
      if (this.loaded.get(found.path)?.found.file !== found.file || isChanged(found)) this.load(found);
    }
    for (const [contentPath, loaded] of this.loaded) {
      if (present.has(contentPath)) continue;
      this.loaded.delete(contentPath);
      this.titleDependencies.delete(contentPath);
      this.troubled.delete(loaded);
    }
    return new SiteModel(this.sources());
  }

  private load(found: FoundFile): Loaded {
    const before = this.loaded.get(found.path);
    let now: Loaded;
    this.titleDependencies.delete(found.path);
    try {
      now = isSummary(found.path)
        ? { found, summary: parseSummary(this.files.read(found.file), folderOf(found.path)), diagnostics: [] }
        : this.loadPage(found);
    } catch (thrown) {
      now = { found, diagnostics: [diagnose(thrown, { file: found.source })] };
    }
    if (this.keepsLastGood && hasErrors(now.diagnostics))
      now = { ...now, page: before?.page, summary: before?.summary, body: undefined };
    if (before && sameValue(before.page, now.page)) now.page = before.page;
    if (before) this.troubled.delete(before);
    if (now.diagnostics.length) this.troubled.add(now);
    this.loaded.set(found.path, now);
    return now;
  }

  private loadPage(found: FoundFile): Loaded {
    const { config, files } = this;
    const { page, body, diagnostics } = readPage(found, files, config);
    if (page.metadata.draft && !config.drafts) return { found, page, body, diagnostics: [] };
    const reader = new Reader({ config, files, site: this.pageless }, found.source);
    probePage(reader, page, body);
    if (reader.dependencies.size) this.titleDependencies.set(found.path, reader.dependencies);
    return { found, page, body, diagnostics };
  }

  private pagelessSources(): SiteSources {
    const { settings, dialect } = this.config;
    const { data, locales } = this.inventory;
    const nothing = { pages: [], withheld: [], attachments: [], statics: [], summaries: new Map() };
    return { settings, dialect, data, locales, ...nothing };
  }

  private sources(): SiteSources {
    const { content, static: statics } = this.inventory;
    const { navSource } = this.config;
    const sources = { ...this.pagelessSources(), statics, navSource, apiTargets: this.api.targets };
    for (const found of content) {
      const loaded = this.loaded.get(found.path);
      if (!loaded) sources.attachments.push(found);
      else if (loaded.summary) sources.summaries.set(folderOf(found.path), loaded.summary);
      else if (loaded.page) sources.pages.push(loaded.page);
      else sources.withheld.push(found.path);
    }
    this.ofSelection = [];
    return select(withoutHeldBack(sources, this.inventory.sections, this.config.drafts), this.ofSelection);
  }
}

/** Adds the pages that plugins made to those that were found on disk. */
function withMadePages(inventory: Inventory, config: Config): Inventory {
  if (!config.made.size) return inventory;
  const { skips } = scopesOf(config).content;
  const made = Array.from(config.made, ([file, { path }]) => ({ path, file, source: siteName(config.root, file) }));
  const content = [...inventory.content, ...made.flatMap((one) => (skips(one.path) ? [] : { ...one, isMade: true }))];
  return {
    ...inventory,
    content: sortedBy(content, ({ path }) => path),
    diagnostics: inventory.diagnostics.filter(({ code }) => code !== "no-content" && code !== "no-pages"),
  };
}
