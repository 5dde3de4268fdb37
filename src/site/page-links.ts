// The config's `links` and `editUrl`, as one page shows them.
import { encodePath } from "../base/urls.js";
import type { HeaderLink, Link } from "../content/site-view.js";

export function headerLinks(links: readonly Link[], pageUrl: string, homeUrl: string): HeaderLink[] {
  return links.map(({ title, url }) => {
    const holdsPage = url !== homeUrl && url.endsWith("/") && pageUrl.startsWith(url);
    return { title, url, isCurrent: url === pageUrl || holdsPage };
  });
}

/** `source` is the page's path from the site root. A generated page has none. */
export function editUrlOf(template: string, source: string | undefined): string | undefined {
  return template && source ? template.replaceAll("{path}", encodePath(source)) : undefined;
}
