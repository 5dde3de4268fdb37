// Two sources for one address. MkDocs lets the one that it writes last win, so such a site must build here too.
import { type Diagnostic, startOf, warning } from "../../base/diagnostics.js";
import { encodePath } from "../../base/urls.js";
import { defaultOutput, htmlAddress, mayBeFolderIndex } from "../../page/content/addresses.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { PageFile } from "../../page/content/page.js";
import type { SiteSources } from "../model/sources.js";

/** a/index.md wins over a/README.md, both over a.md, and any page over a file that is copied. */
export function withoutRivals(sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const { dialect, settings } = sources;
  if (!dialect.settlesRivals) return sources;
  const isReadme = ({ path }: PageFile): boolean => mayBeFolderIndex(path, dialect);
  const rankOf = (page: PageFile): number => (/(?:^|\/)index\.\w+$/.test(page.path) ? 0 : isReadme(page) ? 1 : 2);
  const winners = new Map<string, FoundFile>();
  const givesWay = (loser: FoundFile, output: string, fate: string): void => {
    const message = `this file and ${winners.get(output)?.source} both become ${output}, so this one ${fate}`;
    diagnostics.push(warning("same-address", startOf(loser.source), message, "rename one of them"));
  };

  const losers = new Map<PageFile, PageFile[]>();
  const byTheirNames = sources.pages.filter(({ metadata }) => metadata.path === undefined);
  for (const page of byTheirNames.sort((a, b) => rankOf(a) - rankOf(b))) {
    const usual = defaultOutput(page.path, settings.prettyUrls, isReadme(page));
    if (!winners.has(usual)) {
      winners.set(usual, page);
      continue;
    }
    // A README beside an index is for the repository's visitors. Any other page is kept, where there is room.
    const spare = htmlAddress(page.path);
    const isKept = !isReadme(page) && !winners.has(spare);
    givesWay(page, usual, isKept ? `is published as ${spare}` : "is not published");
    losers.set(page, isKept ? [{ ...page, metadata: { ...page.metadata, path: `/${encodePath(spare)}` } }] : []);
    if (isKept) winners.set(spare, page);
  }
  const isFree = (copy: FoundFile): boolean => {
    if (winners.has(copy.path)) givesWay(copy, copy.path, "is not published");
    return !winners.has(copy.path);
  };
  const pages = sources.pages.flatMap((page) => losers.get(page) ?? page);
  return { ...sources, pages, attachments: sources.attachments.filter(isFree) };
}
