// The whole site, worked out from its pages' metadata: what is made, where, and how the pages relate. No I/O.

import type { Diagnostic } from "../../base/diagnostics.js";
import { cached, once } from "../../base/lazy.js";
import { urlOf } from "../../base/urls.js";
import { htmlAddress } from "../../page/content/addresses.js";
import { readDate } from "../../page/content/dates.js";
import type { FoundFile } from "../../page/content/discover.js";
import { resolveLink } from "../../page/content/loose-links.js";
import { editionOf, type Link, type Navigation, type PageInfo, type SiteView } from "../../page/content/site-view.js";
import { chaptersOf, labelsOf, missingChapters } from "./chapters.js";
import { addCopies } from "./copies.js";
import { type Destination, publishedAt, sourcesNamedBy } from "./destinations.js";
import { type LanguageEdition, makeEditions } from "./editions.js";
import { addRedirects, type Entry, placePages } from "./entries.js";
import { readNav } from "./nav-config.js";
import { Outputs } from "./outputs.js";
import { editUrlOf, headerLinks } from "./page-links.js";
import { addConfiguredRedirects } from "./redirect.js";
import { addSiteFiles } from "./site-files.js";
import { localeOf, rivalInputs, type SiteSources } from "./sources.js";
import type { Target } from "./targets.js";
import { addThemeAssets } from "./theme-assets.js";

export class SiteModel implements SiteView {
  readonly sources: SiteSources;
  readonly targets: ReadonlyMap<string, Target>;
  readonly entries: readonly Entry[];
  readonly diagnostics: Diagnostic[];
  private readonly byPath: Map<string, Entry>;
  private readonly editions: LanguageEdition[];
  private readonly linksByLanguage = new Map<string, Link[]>();
  private readonly infos: readonly PageInfo[];

  constructor(sources: SiteSources) {
    const { settings, summaries } = sources;
    const outputs = new Outputs();
    addCopies(sources, outputs);
    const navLists = readNav(sources);
    const chapters = chaptersOf(sources, navLists);
    this.sources = sources;
    this.targets = outputs.targets;
    this.entries = placePages(sources.pages, labelsOf(chapters), sources, outputs);
    this.byPath = new Map(this.entries.map((entry) => [entry.file.path, entry]));
    addRedirects(this.entries, outputs);
    addConfiguredRedirects(sources, (name) => this.entryNamed(name)?.info.url, outputs);
    const listed = this.entries.filter(({ isListed }) => isListed);
    this.infos = Object.freeze(listed.map(({ info }) => info));
    const destinationOf = (name: string): Destination | undefined => this.destinationOf(name);
    this.editions = makeEditions(listed, { settings, summaries, navLists, destinationOf }, outputs);
    addThemeAssets(outputs);
    addSiteFiles(outputs, sources, this.infos);
    const missing = missingChapters(chapters, sources, destinationOf);
    this.diagnostics = [...outputs.diagnostics, ...missing, ...rivalInputs(sources)];
  }

  page(contentPath: string): PageInfo | undefined {
    return this.byPath.get(contentPath)?.info;
  }

  pages(): readonly PageInfo[] {
    return this.infos;
  }

  navigation(url: string): Navigation {
    const { settings } = this.sources;
    const { info, translationKey, file } = this.subjects().get(url) ?? {};
    const edition =
      this.editions.find(({ language }) => language === info?.language) ?? (this.editions[0] as LanguageEdition);
    const editions = this.editions.map(({ language, home }) => {
      const translation =
        language === edition.language ? url : this.translations().get(`${language} ${translationKey}`)?.url;
      return { language, url: translation ?? home, isTranslation: translation !== undefined };
    });
    const tags = (info?.tags ?? []).flatMap((title) => {
      const tagUrl = edition.tagUrls.get(title.toLowerCase());
      return tagUrl ? [{ title, url: tagUrl }] : [];
    });
    const { sidebars, home, feed, language } = edition;
    const outline = sidebars.outlineFor(url, [file?.path ?? "", translationKey ?? ""]);
    const { previous, next } = outline.neighbours(url);
    return {
      sidebar: outline.sidebar(url),
      breadcrumbs: outline.breadcrumbs(url),
      previous,
      next,
      home,
      feed,
      tags,
      editions: editions.length > 1 ? editions : [],
      logo: settings.logo ? resolveLink(settings.logo, "", () => undefined) : undefined,
      updated: readDate(info?.updated),
      links: headerLinks(this.linksIn(language), url, home),
      editUrl: editUrlOf(settings.editUrl, file),
    };
  }

  /** The first language's page, for a page that translates one. */
  originalOf({ info, translationKey }: Entry): PageInfo | undefined {
    const [first] = this.sources.settings.languages;
    const original = info.language === first ? undefined : this.translations().get(`${first} ${translationKey}`);
    return original?.source ? original : undefined;
  }

  urlOfSource(name: string): string | undefined {
    return this.entryNamed(name)?.info.url ?? (this.attachments().has(name) ? urlOf(name) : undefined);
  }

  urlOfLink(name: string): string | undefined {
    const source = sourcesNamedBy(name).find((candidate) => this.byPath.has(candidate));
    return this.destinationOf(source ?? name)?.url;
  }

  hasOutput(output: string): boolean {
    return this.targets.has(output);
  }

  dataFiles(): readonly FoundFile[] {
    return this.sources.data;
  }

  localeFile(language: string): string | undefined {
    return this.sources.locales.find((found) => localeOf(found) === language.toLowerCase())?.file;
  }

  private entryNamed(name: string): Entry | undefined {
    return this.byPath.get(name) ?? (name.endsWith(".html") ? this.byHtmlAddress().get(name) : undefined);
  }

  private destinationOf(name: string): Destination | undefined {
    const page = this.entryNamed(name);
    return page ? { url: page.info.url, page } : publishedAt(name, this.targets, (path) => this.byPath.get(path));
  }

  private linksIn(language: string): Link[] {
    return cached(this.linksByLanguage, language, () =>
      this.sources.settings.links.map(({ text = "", link = "" }) => ({
        title: text,
        url: resolveLink(link, "", (name) => this.urlInLanguage(name, language)),
      })),
    );
  }

  /** Where a link of the config leads a reader of one language: to a translation, if there is one. */
  private urlInLanguage(name: string, language: string): string | undefined {
    const folders = this.sources.settings.languages.map((tag) => `${tag}/`);
    const url = ["", ...folders].map((folder) => this.urlOfLink(folder + name)).find(Boolean);
    const subject = url === undefined ? undefined : this.subjects().get(url);
    if (!subject || subject.info.language === language) return url;
    return this.translations().get(`${language} ${subject.translationKey}`)?.url ?? url;
  }

  private readonly attachments = once(() => new Set(this.sources.attachments.map((found) => found.path)));
  private readonly byHtmlAddress = once(
    () => new Map(this.entries.map((entry) => [htmlAddress(entry.file.path), entry])),
  );

  /** Authored and generated pages by URL. An authored page comes later, and so wins where both would do. */
  private readonly subjects = once(() => {
    const subjects = new Map<string, Pick<Entry, "info" | "translationKey"> & Partial<Entry>>();
    for (const target of this.targets.values()) {
      if (target.kind !== "generated") continue;
      const { folder } = editionOf(target.output, this.sources.settings.languages);
      subjects.set(target.page.info.url, {
        info: target.page.info,
        translationKey: target.output.slice(folder.length),
      });
    }
    for (const entry of this.entries) subjects.set(entry.info.url, entry);
    return subjects;
  });

  private readonly translations = once(
    () =>
      new Map(
        Array.from(this.subjects().values(), ({ info, translationKey }) => [
          `${info.language} ${translationKey}`,
          info,
        ]),
      ),
  );
}
