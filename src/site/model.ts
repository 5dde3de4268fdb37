// The whole site, worked out from its pages' metadata: what is made, where, and how the pages relate. No I/O.
import { type Diagnostic, warning } from "../base/diagnostics.js";
import { once } from "../base/lazy.js";
import { didYouMean } from "../base/text.js";
import { urlOf } from "../base/urls.js";
import { htmlAddress } from "../content/addresses.js";
import type { FoundFile } from "../content/discover.js";
import { editionOf, type Navigation, type PageInfo, type SiteView } from "../content/site-view.js";
import type { SummaryEntry } from "../content/summary.js";
import { type LanguageEdition, makeEditions } from "./editions.js";
import { addRedirects, type Entry, placePages } from "./entries.js";
import { Outputs } from "./outputs.js";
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
  private readonly infos: readonly PageInfo[];

  constructor(sources: SiteSources) {
    const { settings, summaries } = sources;
    const outputs = new Outputs();
    for (const { path: output, source, file } of [...sources.statics, ...sources.attachments])
      outputs.claim({ kind: "copy", output, source, file });
    const chapters = [...summaries.values()].flatMap(flatten);
    const labels = new Map(chapters.toReversed().map((chapter) => [chapter.path ?? "", chapter.label]));
    this.sources = sources;
    this.targets = outputs.targets;
    this.entries = placePages(sources.pages, labels, settings, outputs);
    this.byPath = new Map(this.entries.map((entry) => [entry.file.path, entry]));
    addRedirects(this.entries, settings, outputs);
    const listed = this.entries.filter(({ isListed }) => isListed);
    this.infos = Object.freeze(listed.map(({ info }) => info));
    this.editions = makeEditions(listed, { summaries, entryAt: (name) => this.entryNamed(name) }, settings, outputs);
    addThemeAssets(outputs);
    addSiteFiles(outputs, sources, this.infos);
    this.diagnostics = [...outputs.diagnostics, ...this.missingChapters(chapters), ...rivalInputs(sources)];
  }

  page(contentPath: string): PageInfo | undefined {
    return this.byPath.get(contentPath)?.info;
  }

  pages(): readonly PageInfo[] {
    return this.infos;
  }

  navigation(url: string): Navigation {
    const { info, translationKey } = this.subjects().get(url) ?? {};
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
    const { outline, home, feed } = edition;
    return {
      sidebar: outline.sidebar(url),
      ...outline.neighbours(url),
      home,
      feed,
      tags,
      editions: editions.length > 1 ? editions : [],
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

  private readonly attachments = once(() => new Set(this.sources.attachments.map((found) => found.path)));
  private readonly byHtmlAddress = once(
    () => new Map(this.entries.map((entry) => [htmlAddress(entry.file.path), entry])),
  );

  /** Authored and generated pages by URL. An authored page comes later, and so wins where both would do. */
  private readonly subjects = once(() => {
    const subjects = new Map<string, Pick<Entry, "info" | "translationKey">>();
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

  private missingChapters(chapters: readonly SummaryEntry[]): Diagnostic[] {
    const withheld = new Set(this.sources.withheld);
    return chapters.flatMap(({ path: name, at }, index) => {
      if (!name || !at || this.entryNamed(name) || withheld.has(name)) return [];
      const hint = index < 1000 ? didYouMean(name, this.byPath.keys()) : undefined;
      return [warning("missing-chapter", at, `there is no page "${name}"`, hint)];
    });
  }
}

function flatten(entries: readonly SummaryEntry[]): SummaryEntry[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.children)]);
}
