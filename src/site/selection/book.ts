// In a book, SUMMARY.md says what the pages are. The other Markdown files are parts for chapters to include.
import { UNDERSCORE_NAME } from "../../page/content/addresses.js";
import { pathsIn } from "../../page/content/summary.js";
import { sourcesNamedBy } from "../model/destinations.js";
import type { SiteSources } from "../model/sources.js";

const ERROR_PAGE = "404.md";

export function withoutUnlistedPages(sources: SiteSources): SiteSources {
  const { dialect, settings, summaries, pages } = sources;
  if (dialect.underscoreNames !== "listed") return sources;
  const named = [...summaries.values()].flatMap(pathsIn);
  const listed = new Set(named.flatMap((name) => (name.endsWith(".md") ? name : sourcesNamedBy(name))));
  // Where something else gives the order, only a name that starts with "_" marks a part.
  const listsAll = dialect.isBook && summaries.has("") && !settings.nav;
  const isPage = (path: string): boolean =>
    listed.has(path) || (listsAll ? path === ERROR_PAGE : !UNDERSCORE_NAME.test(path));
  return { ...sources, pages: pages.filter(({ path, isMade }) => isMade || isPage(path)) };
}
