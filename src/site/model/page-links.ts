// The config's `links` and `editUrl`, as one page shows them.

import { withoutExtension } from "../../base/paths.js";
import { encodePath } from "../../base/urls.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { HeaderLink, Link } from "../../page/content/site-view.js";

export function headerLinks(links: readonly Link[], pageUrl: string, homeUrl: string): HeaderLink[] {
  return links.map(({ title, url }) => {
    const holdsPage = url !== homeUrl && url.endsWith("/") && pageUrl.startsWith(url);
    return { title, url, isCurrent: url === pageUrl || holdsPage };
  });
}

/**
 * {path} starts at the site's root, and {page} at the content folder. {path_noext} and {page_noext} lack the extension.
 * A generated page has no file.
 */
export function editUrlOf(template: string, file: FoundFile | undefined): string | undefined {
  if (!template || !file) return undefined;
  return template.replace(/\{(path|page)(_noext)?\}/g, (_, name: string, isBare: string | undefined) => {
    const named = name === "path" ? file.source : file.path;
    return encodePath(isBare ? withoutExtension(named) : named);
  });
}
