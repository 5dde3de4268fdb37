// Each language's part of the site, with the pages that ssg generates for it.
import { urlOf } from "../base/urls.js";
import type { Settings } from "../config/types.js";
import { newestFirst } from "../content/dates.js";
import { editionOf } from "../content/site-view.js";
import type { Entry } from "./entries.js";
import { type Folder, groupByFolder } from "./folders.js";
import { addListPages, addTagPages, itemsIn } from "./lists.js";
import { Outline, type OutlineSources } from "./outline.js";
import type { Outputs } from "./outputs.js";

export interface LanguageEdition {
  language: string;
  /** Where its home page and its tag pages lie: "" or "zh/". */
  root: string;
  home: string;
  feed: string | undefined;
  outline: Outline;
  tagUrls: Map<string, string>;
}

const FEED_ENTRIES = 20;

/** The first language always has an edition; another has one if it has pages. */
export function makeEditions(
  entries: readonly Entry[],
  sources: OutlineSources,
  settings: Settings,
  outputs: Outputs,
): LanguageEdition[] {
  const { languages, title, description } = settings;
  const languageFolders = new Set(entries.map(({ file }) => editionOf(file.path, languages).folder).filter(Boolean));
  const folders = groupByFolder(entries, languageFolders, outputs);
  const top = folders.get("") as Folder;
  const editions = (languages.length ? languages : ["en"]).flatMap((language, position) => {
    const own = [...languageFolders]
      .filter((path) => editionOf(path, languages).language === language)
      .map((path) => folders.get(path) as Folder);
    const roots = position === 0 ? [top, ...own] : own;
    // A SUMMARY.md at the top speaks for all of the first language, unless its folder has one too.
    const outlined =
      position === 0 && sources.summaries.has("") ? roots.filter(({ path }) => sources.summaries.has(path)) : roots;
    const home = position === 0 && (top.index || top.members.length || !own[0]) ? top : own[0];
    return home ? [{ language, roots, home, outline: new Outline(outlined, sources) }] : [];
  });

  for (const folder of folders.values()) {
    if (!folder.needsIndex || folder === top || languageFolders.has(folder.path)) continue;
    const { language } = editionOf(folder.path, languages);
    addListPages(outputs, {
      folder: folder.path,
      title: folder.title,
      language,
      template: "list.njk",
      items: itemsIn(folder),
    });
  }
  return editions.map(({ language, roots, home, outline }) => {
    const pages = [...new Set([...outline.pages, ...entries.filter(({ info }) => info.language === language)])];
    const infos = pages.map(({ info }) => info);
    const items = outline.isAuthored ? infos : newestFirst(infos);
    for (const { path } of roots)
      addListPages(outputs, { folder: path, title, description, language, template: "list.njk", items });
    const homeUrl = home.url ?? urlOf(home.path);
    const dated = settings.baseUrl
      ? pages.filter(({ info }) => info.date).map(({ file, info }) => ({ file, date: info.date }))
      : [];
    const newest = newestFirst(dated)
      .slice(0, FEED_ENTRIES)
      .map(({ file }) => file);
    for (const { path } of settings.baseUrl ? roots : []) {
      outputs.offer({
        kind: "feed",
        output: `${path}feed.xml`,
        source: `/${path}feed.xml`,
        language,
        home: homeUrl,
        pages: newest,
      });
    }
    const feed = outputs.targets.has(`${home.path}feed.xml`) ? urlOf(`${home.path}feed.xml`) : undefined;
    return {
      language,
      root: home.path,
      home: homeUrl,
      feed,
      outline,
      tagUrls: addTagPages(outputs, home.path, language, infos),
    };
  });
}
