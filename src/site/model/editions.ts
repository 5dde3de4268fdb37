// Each language's part of the site, with the pages that ssg generates for it.
import { inReadingOrder } from "../../base/navigation.js";
import { urlOf } from "../../base/urls.js";
import { newestFirst } from "../../page/content/dates.js";
import { editionOf, type PageInfo, type Series } from "../../page/content/site-view.js";
import type { Settings } from "../../project/config/types.js";
import { Blog } from "./articles.js";
import type { Entry } from "./entries.js";
import { type Folder, groupByFolder, newestEntriesFirst } from "./folders.js";
import { ARTICLES_TEMPLATE, addListPages, addTagPages, itemsIn, templateFor } from "./lists.js";
import type { NavList } from "./nav-config.js";
import type { Outputs } from "./outputs.js";
import { numberRows, type Row, type RowSources, rowsOfEntries, rowsOfFolders } from "./rows.js";
import { seriesAmong } from "./series.js";
import { addFullLists, type Contents, type OutlineFinder, outlineAmong } from "./sidebars.js";
import type { SiteSources } from "./sources.js";

export interface LanguageEdition {
  language: string;
  home: string;
  feed: string | undefined;
  outlineFor: OutlineFinder;
  tagUrls: Map<string, string>;
  /** The page that lists all the tags. */
  allTags: string | undefined;
  blog: Blog;
  seriesOf(page: PageInfo): Series | undefined;
  /** In reading order. */
  pages: readonly Entry[];
}

export interface EditionSources extends RowSources, Pick<SiteSources, "settings" | "dialect"> {
  navLists: readonly NavList[];
}

/** The folders that make up an edition. */
interface Territory {
  language: string;
  /** Its language's folder and, for the first language, the content folder too. */
  roots: Folder[];
  /** The one of those that holds its home page. */
  home: Folder;
}

const FEED_ENTRIES = 20;

export function makeEditions(entries: readonly Entry[], sources: EditionSources, outputs: Outputs): LanguageEdition[] {
  const { languages } = sources.settings;
  const languageFolders = new Set(entries.map(({ file }) => editionOf(file.path, languages).folder).filter(Boolean));
  const folders = groupByFolder(entries, languageFolders, outputs, sources.dialect.linksMayOmitExtension);
  for (const folder of folders.values()) {
    const { path, title, needsIndex } = folder;
    if (!needsIndex || path === "" || languageFolders.has(path)) continue;
    const { language } = editionOf(path, languages);
    const items = itemsIn(folder);
    addListPages(outputs, { folder: path, title, language, template: templateFor(items), items });
  }

  return territoriesOf(folders, languageFolders, languages).map((territory) => {
    const { language, home } = territory;
    const pages = pagesOf(territory, entries, sources);
    const blog = new Blog(pages);
    addHomePages(outputs, territory, blog, sources);
    blog.addLists(outputs, folders, home.path, language);
    const feed = addFeeds(outputs, territory, pages, sources.settings);
    const infos = pages.map(({ info }) => info);
    const tagUrls = addTagPages(outputs, home.path, language, infos);
    const seriesOf = seriesAmong(infos);
    // The rows are made anew here, because one of them may link to a page that has only now been generated.
    const contents = contentsOf(territory, sources);
    for (const { root } of contents) addFullLists(outputs, root, home.path, language);
    if (sources.settings.numbered) for (const { root } of contents) numberRows(root.children);
    const allTags = tagUrls.size ? urlOf(`${home.path}tags/`) : undefined;
    const outlineFor = outlineAmong(contents);
    return { language, home: urlOfHome(home), feed, outlineFor, tagUrls, allTags, blog, seriesOf, pages };
  });
}

/** The first language always has an edition; another has one if it has pages. */
function territoriesOf(
  folders: ReadonlyMap<string, Folder>,
  languageFolders: ReadonlySet<string>,
  languages: readonly string[],
): Territory[] {
  const top = folders.get("") as Folder;
  return (languages.length ? languages : ["en"]).flatMap((language, position): Territory[] => {
    const own = [...languageFolders]
      .filter((path) => editionOf(path, languages).language === language)
      .map((path) => folders.get(path) as Folder);
    if (position > 0) return own[0] ? [{ language, roots: own, home: own[0] }] : [];
    const hasPagesAtTop = top.index !== undefined || top.members.length > 0;
    return [{ language, roots: [top, ...own], home: hasPagesAtTop ? top : (own[0] ?? top) }];
  });
}

function urlOfHome(home: Folder): string {
  return home.url ?? urlOf(home.path);
}

function contentsOf({ language, roots, home }: Territory, sources: EditionSources): Contents[] {
  const root = { title: "", url: undefined };
  const lists = sources.navLists.filter((list) => list.language === language);
  const rootOf = ({ entries }: NavList): Row => ({ ...root, children: rowsOfEntries(entries, sources) });
  if (lists.length) return lists.map((list) => ({ prefix: list.prefix, root: rootOf(list) }));

  // A SUMMARY.md at the top speaks for all of the first language, unless its folder has one too.
  const isSpokenFor = roots[0]?.path === "" && sources.summaries.has("");
  const outlined = isSpokenFor ? roots.filter(({ path }) => sources.summaries.has(path)) : roots;
  // A generated home page lists every page already, unless it keeps to the articles.
  const listUrl = home.needsIndex && !sources.settings.articles.length ? home.url : undefined;
  return [{ prefix: "", root: { ...root, listUrl, children: rowsOfFolders(outlined, sources) } }];
}

/** In reading order, with those that are in no table of contents last. */
function pagesOf(territory: Territory, entries: readonly Entry[], sources: EditionSources): Entry[] {
  const rows = inReadingOrder(contentsOf(territory, sources).map(({ root }) => root));
  const outlined = rows.flatMap(({ page }) => (page?.isListed ? [page] : []));
  return [...new Set([...outlined, ...entries.filter(({ info }) => info.language === territory.language)])];
}

/** A home page lists the articles or, in a site without any, all pages: in the author's order, or else by date. */
function addHomePages(outputs: Outputs, { language, roots }: Territory, blog: Blog, sources: EditionSources): void {
  const { title, description, languages, articles } = sources.settings;
  const listsArticles = blog.articles.length > 0 || (articles.length > 0 && language === (languages[0] ?? "en"));
  const hasSummary = [...sources.summaries.keys()].some((path) => editionOf(path, languages).language === language);
  const isOrdered = hasSummary || sources.navLists.some((list) => list.language === language);
  const infos = blog.pages.map(({ info }) => info);
  const items = listsArticles ? blog.articles : isOrdered ? infos : newestFirst(infos);
  const template = listsArticles ? ARTICLES_TEMPLATE : "list.njk";
  for (const { path } of roots) addListPages(outputs, { folder: path, title, description, language, template, items });
}

/** Returns the URL of the edition's feed, which the site may also have supplied itself. */
function addFeeds(outputs: Outputs, territory: Territory, pages: Entry[], { baseUrl }: Settings): string | undefined {
  const { language, roots, home } = territory;
  if (baseUrl) {
    const articles = pages.filter(({ isArticle }) => isArticle);
    const dated = (articles.length ? articles : pages).filter(({ info }) => info.date);
    const newest = newestEntriesFirst(dated)
      .map(({ file }) => file)
      .slice(0, FEED_ENTRIES);
    for (const { path } of roots) {
      const output = `${path}feed.xml`;
      outputs.offer({ kind: "feed", output, source: `/${output}`, language, home: urlOfHome(home), pages: newest });
    }
  }
  const feed = `${home.path}feed.xml`;
  return outputs.targets.has(feed) ? urlOf(feed) : undefined;
}
