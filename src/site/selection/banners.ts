// In a plain folder, pages may all open with the project's name as an h1. That is a banner, and tells none from another.
import { folderOf } from "../../base/paths.js";
import { groupBy } from "../../base/values.js";
import type { PageFile } from "../../page/content/page.js";
import type { SiteSources } from "../model/sources.js";

const HOME_PAGE = /^(?:index|readme)\.\w+$/i;

/** Such a page is called by the heading below its banner or, where that is shared too, by its file's name. */
export function withoutBanners(sources: SiteSources): SiteSources {
  const { dialect, pages } = sources;
  if (!dialect.hasBanners) return sources;
  const openingOf = ({ heading }: PageFile): string | undefined => (heading?.leads ? heading.text : undefined);
  const isHome = ({ path }: PageFile): boolean => HOME_PAGE.test(path);
  const withBanner = [...pages.filter(isHome), ...alikeInAFolder(pages, openingOf)];
  const banners = new Set(withBanner.flatMap((page) => openingOf(page) ?? []));
  const untold = new Set(alikeInAFolder(pages, ({ subtitle }) => subtitle));
  const renamed = pages.map((page) => {
    if (isHome(page) || !banners.has(openingOf(page) ?? "")) return page;
    const text = untold.has(page) ? undefined : page.subtitle;
    return { ...page, heading: text ? { text, level: 1, leads: false } : undefined };
  });
  return { ...sources, pages: renamed };
}

/** The pages that have the same text as another beside them. */
function alikeInAFolder(pages: readonly PageFile[], wordsIn: (page: PageFile) => string | undefined): PageFile[] {
  const groups = groupBy(pages.filter(wordsIn), (page) => `${folderOf(page.path)}\0${wordsIn(page)}`);
  return [...groups.values()].filter(({ length }) => length > 1).flat();
}
