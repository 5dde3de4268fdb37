// The whole site, worked out from its pages' metadata: what is made, where, and how the pages relate. No I/O.
import type { Diagnostic } from "../../base/diagnostics.js";
import { hashOf } from "../../base/hash.js";
import { cachedFor, once } from "../../base/lazy.js";
import { filesAt, urlOf } from "../../base/urls.js";
import { htmlAddress } from "../../page/content/addresses.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { Navigation, PageInfo, SiteView } from "../../page/content/site-view.js";
import { HASH_DIGITS } from "../../page/theme/assets.js";
import { pathsMeantBy } from "../../project/dialects/translations.js";
import { ApiIndex } from "./api-index.js";
import { placeAttachments } from "./article-files.js";
import { articleWarnings } from "./articles.js";
import { addFirstChapterAsHome, chaptersOf, labelsOf, labelsWithTags, missingChapters } from "./chapters.js";
import { type Destination, sourcesNamedBy } from "./destinations.js";
import { makeEditions } from "./editions.js";
import { addRedirects, type Entry, placePages } from "./entries.js";
import { addLlmsFiles } from "./llms.js";
import { readNav } from "./nav-config.js";
import { Navigator } from "./navigator.js";
import { Outputs, type Target } from "./outputs.js";
import { addConfiguredRedirects } from "./redirect.js";
import { addCopies, addSiteFiles } from "./site-files.js";
import { localeOf, rivalInputs, type SiteSources } from "./sources.js";
import { addThemeAssets } from "./theme-assets.js";

export class SiteModel implements SiteView {
  readonly targets: ReadonlyMap<string, Target>;
  readonly entries: readonly Entry[];
  readonly diagnostics: Diagnostic[];
  private readonly api: ApiIndex;
  private readonly byPath: Map<string, Entry>;
  private readonly attachments: Map<string, FoundFile>;
  private readonly navigator: Navigator;
  private readonly infos: readonly PageInfo[];

  constructor(readonly sources: SiteSources) {
    const { settings, dialect, summaries } = sources;
    const outputs = new Outputs();
    this.attachments = placeAttachments(sources);
    addCopies({ ...sources, attachments: [...this.attachments.values()] }, outputs);
    const navLists = readNav(sources);
    const chapters = chaptersOf(sources, navLists);
    this.targets = outputs.targets;
    this.entries = placePages(sources.pages, labelsOf(chapters), sources, outputs);
    this.byPath = new Map(this.entries.map((entry) => [entry.file.path, entry]));
    addRedirects(this.entries, outputs);
    addConfiguredRedirects(sources, (name) => this.entryNamed(name)?.info.url, outputs);
    addFirstChapterAsHome(sources, this.entries, outputs);
    const listed = this.entries.filter(({ isListed }) => isListed);
    this.infos = Object.freeze(listed.map(({ info }) => info));
    const destinationOf = (name: string): Destination | undefined => this.destinationOf(name);
    const editions = makeEditions(listed, { settings, dialect, summaries, navLists, destinationOf }, outputs);
    this.navigator = new Navigator(this, editions);
    this.api = new ApiIndex(sources, this.entries);
    this.api.addFiles(outputs);
    addThemeAssets(outputs);
    if (settings.llms) addLlmsFiles(outputs, settings, editions);
    addSiteFiles(outputs, sources, this.infos);
    this.diagnostics = [
      ...outputs.diagnostics,
      ...missingChapters(chapters, sources, destinationOf),
      ...labelsWithTags(chapters, sources),
      ...rivalInputs(sources),
      ...articleWarnings(sources, listed),
    ];
  }

  /** Whether there are articles, and no feed of them only because the site's address is unknown. */
  get feedNeedsBaseUrl(): boolean {
    const { baseUrl } = this.sources.settings;
    return !baseUrl && !this.targets.has("feed.xml") && this.entries.some(({ isArticle }) => isArticle);
  }

  page(contentPath: string): PageInfo | undefined {
    return this.byPath.get(contentPath)?.info;
  }

  pages(): readonly PageInfo[] {
    return this.infos;
  }

  navigation(url: string): Navigation {
    return this.navigator.navigationOf(url);
  }

  /** The first language's page, for a page that translates one. */
  originalOf(entry: Entry): PageInfo | undefined {
    return this.navigator.originalOf(entry);
  }

  urlOfSource(written: string): string | undefined {
    const isKnown = (one: string): boolean => this.byPath.has(one) || this.attachments.has(one);
    const name = pathsMeantBy(written, this.sources.dialect.translations).find(isKnown) ?? written;
    const attachment = this.attachments.get(name);
    return this.entryNamed(name)?.info.url ?? (attachment && urlOf(attachment.path));
  }

  urlOfLink(name: string): string | undefined {
    const source = sourcesNamedBy(name).find((candidate) => this.byPath.has(candidate));
    return this.destinationOf(source ?? name)?.url;
  }

  isHeldBack(contentPath: string): boolean {
    return this.heldBack().has(contentPath);
  }

  hasOutput(output: string): boolean {
    // A page's Markdown has the name of a source file, and a link to that name means the page.
    const kind = this.targets.get(output)?.kind;
    return kind !== undefined && kind !== "markdown";
  }

  originOf(output: string): { file?: string; hash?: string } | undefined {
    const target = this.targets.get(output);
    if (target?.kind === "copy") return { file: target.file };
    return target?.kind === "text"
      ? cachedFor(target, "origin", () => ({ hash: hashOf(target.text, HASH_DIGITS) }))
      : undefined;
  }

  dataFiles(): readonly FoundFile[] {
    return this.sources.data;
  }

  apiPackages(): readonly string[] {
    return this.api.packages;
  }

  apiPlaces(name: string): ReturnType<ApiIndex["places"]> {
    return this.api.places(name);
  }

  localeFile(language: string): string | undefined {
    return this.sources.locales.find((found) => localeOf(found) === language.toLowerCase())?.file;
  }

  private entryNamed(name: string): Entry | undefined {
    return this.byPath.get(name) ?? (name.endsWith(".html") ? this.byHtmlAddress().get(name) : undefined);
  }

  private destinationOf(name: string): Destination | undefined {
    const page = this.entryNamed(name);
    if (page) return { url: page.info.url, page };
    // Else it is whatever is published at that address, which may leave out ".html".
    const address = this.attachments.get(name)?.path ?? name;
    const target = [...filesAt(address), `${address}.html`].map((output) => this.targets.get(output)).find(Boolean);
    const entry = target?.kind === "page" ? this.byPath.get(target.page.path) : undefined;
    return target && { url: urlOf(target.output), page: entry };
  }

  private readonly heldBack = once(() => new Set([...this.sources.withheld, ...(this.sources.heldFiles ?? [])]));

  private readonly byHtmlAddress = once(
    () => new Map(this.entries.map((entry) => [htmlAddress(entry.file.path), entry])),
  );
}
