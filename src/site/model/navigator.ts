// Answers `nav` for each page: its sidebar, its neighbours, its translations, and the links of the header.
import { cached, once } from "../../base/lazy.js";
import { readDate } from "../../page/content/dates.js";
import { resolveLink } from "../../page/content/loose-links.js";
import { authorsOf } from "../../page/content/metadata.js";
import type { Edition, HeaderLink, Link, Navigation } from "../../page/content/navigation.js";
import { editionOf, type PageInfo } from "../../page/content/site-view.js";
import type { LanguageEdition } from "./editions.js";
import type { Entry } from "./entries.js";
import { ARTICLES_TEMPLATE } from "./lists.js";
import type { Target } from "./outputs.js";
import { editUrlOf, headerLinks, imageOf, resolvedLinks } from "./page-links.js";
import type { SiteSources } from "./sources.js";

interface Site {
  sources: SiteSources;
  targets: ReadonlyMap<string, Target>;
  entries: readonly Entry[];
  urlOfLink(name: string): string | undefined;
}

/** An authored page, or a generated one with its template. */
type Subject = Pick<Entry, "info" | "translationKey"> & Partial<Entry> & { template?: string };

export class Navigator {
  private readonly linksByLanguage = new Map<string, HeaderLink[]>();

  constructor(
    private readonly site: Site,
    private readonly editions: readonly LanguageEdition[],
  ) {}

  navigationOf(url: string): Navigation {
    const { settings } = this.site.sources;
    const subject = this.subjects().get(url);
    const { info, translationKey, file, isArticle } = subject ?? {};
    const edition =
      this.editions.find(({ language }) => language === info?.language) ?? (this.editions[0] as LanguageEdition);
    const { outlineFor, home, feed, language, blog, allTags } = edition;
    const outline = outlineFor(url, [file?.path ?? "", translationKey ?? ""]);
    const series = info && edition.seriesOf(info);
    const { previous, next } = series?.number
      ? { previous: series.parts[series.number - 2], next: series.parts[series.number] }
      : (isArticle ? blog : outline).neighbours(url);
    const authors = info ? authorsOf(info) : [];
    const sidebar = outline.sidebar(url);
    return {
      sidebar,
      hasSidebar: sidebar.length > (settings.nav ? 0 : 1) || Boolean(sidebar[0]?.children.length),
      breadcrumbs: outline.breadcrumbs(url),
      previous,
      next,
      series,
      home,
      feed,
      tags: tagsOf(info, edition),
      editions: this.editions.length > 1 ? this.editionsOf(url, language, translationKey) : [],
      ...this.emblems(),
      image: imageOf(file, settings.image, this.urlOfLink),
      authors: authors.length || !settings.author ? authors : [{ name: settings.author }],
      archive: blog.archive,
      allTags,
      articles: blog.lists.get(url),
      isInBlog: this.isInBlog(url, edition, outline.has(url)),
      updated: readDate(info?.updated),
      links: headerLinks(this.linksIn(language), url, home),
      editUrl: editUrlOf(settings.editUrl, file),
    };
  }

  originalOf({ info, translationKey }: Entry): PageInfo | undefined {
    const [first] = this.site.sources.settings.languages;
    const original = info.language === first ? undefined : this.translations().get(`${first} ${translationKey}`);
    return original?.source ? original : undefined;
  }

  /** Where the home page is a blog's, so are the pages that want no sidebar, or have no place in one, as 404.html. */
  private isInBlog(url: string, { blog, home }: LanguageEdition, isInSidebar: boolean): boolean {
    if (!this.site.sources.settings.articles.length) return false;
    const listsArticles = (at: string): boolean =>
      this.subjects().get(at)?.template === ARTICLES_TEMPLATE || blog.lists.has(at);
    const { isArticle, file, info } = this.subjects().get(url) ?? {};
    if (isArticle || listsArticles(url)) return true;
    if (file) return info?.sidebar === false && listsArticles(home);
    return url === blog.archive || (!isInSidebar && listsArticles(home));
  }

  private editionsOf(url: string, own: string, translationKey: string | undefined): Edition[] {
    return this.editions.map(({ language, home }) => {
      const translation = language === own ? url : this.translations().get(`${language} ${translationKey}`)?.url;
      return { language, url: translation ?? home, isTranslation: translation !== undefined };
    });
  }

  private linksIn(language: string): HeaderLink[] {
    const { settings, dialect } = this.site.sources;
    const rows = dialect.byLanguage[language]?.links ?? settings.links;
    return cached(this.linksByLanguage, language, () =>
      resolvedLinks(rows, (name) => this.urlInLanguage(name, language)),
    );
  }

  /** Where a link of the config leads a reader of one language: to a translation, if there is one. */
  private urlInLanguage(name: string, language: string): string | undefined {
    const folders = this.site.sources.settings.languages.map((tag) => `${tag}/`);
    const url = ["", ...folders].map((folder) => this.urlOfLink(folder + name)).find(Boolean);
    const subject = url === undefined ? undefined : this.subjects().get(url);
    if (!subject || subject.info.language === language) return url;
    return this.translations().get(`${language} ${subject.translationKey}`)?.url ?? url;
  }

  private readonly urlOfLink = (name: string): string | undefined => this.site.urlOfLink(name);

  private readonly emblems = once(() => {
    const { settings, dialect } = this.site.sources;
    const address = (link: string): string | undefined => (link ? resolveLink(link, "", () => undefined) : undefined);
    const usual = ["/favicon.svg", "/favicon.ico"].find((url) => this.site.targets.has(url.slice(1)));
    return {
      logo: address(settings.logo),
      darkLogo: address(dialect.darkLogo),
      logoBackground: dialect.logoBackground || undefined,
      favicon: address(settings.favicon) ?? usual,
    };
  });

  /** Authored and generated pages by URL. An authored page comes later, and so wins where both would do. */
  private readonly subjects = once(() => {
    const subjects = new Map<string, Subject>();
    for (const target of this.site.targets.values()) {
      if (target.kind !== "generated") continue;
      const { info, template } = target.page;
      const { folder } = editionOf(target.output, this.site.sources.settings.languages);
      subjects.set(info.url, { info, template, translationKey: target.output.slice(folder.length) });
    }
    for (const entry of this.site.entries) subjects.set(entry.info.url, entry);
    return subjects;
  });

  private readonly translations = once(() => {
    const subjects = [...this.subjects().values()].filter(({ info }) => !info.unlisted);
    return new Map(subjects.map(({ info, translationKey }) => [`${info.language} ${translationKey}`, info]));
  });
}

function tagsOf(info: PageInfo | undefined, { tagUrls }: LanguageEdition): Link[] {
  return (info?.tags ?? []).flatMap((title) => {
    const url = tagUrls.get(title.toLowerCase());
    return url ? [{ title, url }] : [];
  });
}
