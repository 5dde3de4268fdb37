// A page that is served at a second address too, as a book's first chapter is at its home page.
import path from "node:path";
import { folderOf } from "../../base/paths.js";
import { isExternal, splitLink } from "../../base/urls.js";
import { isFromRoot, linkFrom, mapLinks } from "../../page/html/links.js";

/** The HTML of the page at `from`, with its links as they must be at `to`. Both start at the site's root. */
export function mirroredHtml(html: string, from: string, to: string): string {
  return mapLinks(html, (link) => {
    if (link === "" || link.startsWith("#") || isExternal(link) || isFromRoot(link)) return link;
    const [file, suffix] = splitLink(link);
    // A link may climb out of the site, which a URL's path could not.
    const target = path.posix.join(folderOf(from.slice(1)), file).replace(/^\.(?:\/|$)/, "");
    return file ? linkFrom(to, `/${target}`) + suffix : link;
  });
}
