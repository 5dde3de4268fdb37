// The config's `links`, `editUrl` and `image`, as one page shows them.
import type { HeaderItem } from "../../base/navigation.js";
import { folderOf, withoutExtension } from "../../base/paths.js";
import { encodePath, isExternal } from "../../base/urls.js";
import type { FoundFile } from "../../page/content/discover.js";
import { readLink, resolveLink } from "../../page/content/loose-links.js";
import { writtenImageOf } from "../../page/content/metadata.js";
import type { HeaderLink } from "../../page/content/navigation.js";
import type { PageFile } from "../../page/content/page.js";

export type UrlOfLink = (name: string) => string | undefined;

/** A menu without links is left out. One without a label gives its rows to the level above. */
export function resolvedLinks(rows: readonly HeaderItem[], urlOfLink: UrlOfLink): HeaderLink[] {
  return rows.flatMap(({ text: title = "", link, items = [] }): HeaderLink[] => {
    const own = link === undefined ? [] : [{ title, url: resolveLink(link, "", urlOfLink), isCurrent: false }];
    const below = resolvedLinks(items, urlOfLink);
    if (!below.length) return own;
    const all = [...own, ...below];
    return title ? [{ title, url: (all[0] as HeaderLink).url, isCurrent: false, items: all }] : below;
  });
}

export function headerLinks(links: readonly HeaderLink[], pageUrl: string, homeUrl: string): HeaderLink[] {
  return links.map(({ title, url, items: rows }) => {
    const items = rows && headerLinks(rows, pageUrl, homeUrl);
    if (items) return { title, url, isCurrent: items.some(({ isCurrent }) => isCurrent), items };
    const holdsPage = url !== homeUrl && url.endsWith("/") && pageUrl.startsWith(url);
    return { title, url, isCurrent: url === pageUrl || holdsPage };
  });
}

/** A page's own picture is looked for beside it, and then from the site's root. */
export function imageOf(file: PageFile | undefined, ofSite: string, urlOfLink: UrlOfLink): string | undefined {
  const own = file && writtenImageOf(file.metadata);
  if (!file || !own) return ofSite ? resolveLink(ofSite, "", urlOfLink) : undefined;
  const beside = folderOf(file.path);
  const found = isExternal(own) ? "" : [beside, ""].find((folder) => urlOfLink(readLink(own, folder)[0]));
  return resolveLink(own, found ?? beside, urlOfLink);
}

/**
 * {path} starts at the site's root, and {page} at the content folder. {path_noext} and {page_noext} lack the extension.
 * A generated page has no file.
 */
export function editUrlOf(template: string, file: FoundFile | undefined): string | undefined {
  if (!template || !file || file.isMade) return undefined;
  return template.replace(/\{(path|page)(_noext)?\}/g, (_, name: string, isBare: string | undefined) => {
    const named = name === "path" ? file.source : (file.movedFrom ?? file.path);
    return encodePath(isBare ? withoutExtension(named) : named);
  });
}
