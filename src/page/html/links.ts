// Finds the links in HTML, and rewrites them.
import path from "node:path";
import { applyEdits, type Edit } from "../../base/edits.js";
import { folderOf } from "../../base/paths.js";
import { escapeHtml } from "../../base/text.js";
import { isExternal, relativeUrl, splitLink } from "../../base/urls.js";
import { attributesOf, findTags, type Tag } from "./tags.js";

const LINK_ATTRIBUTES = ["href", "src", "poster", "action", "srcset"];
/** Each address in "a.png 1x, b.png 2x". */
const URL_IN_SRCSET = /(?<=^|,\s+|\d[wx],)[^\s,](?:\S*[^\s,])?/g;
/** A glance that spares most pages the search for their links. A `srcset` may hold such a link anywhere. */
const MAY_LINK_FROM_ROOT = /=(?=\s*["']?\s*\/(?!\/))(?<=(?:href|src|poster|action|data)\s*=)|srcset/i;

/** The edits that replace each link with what `rewrite` makes of it. */
export function linkEdits(html: string, tags: readonly Tag[], rewrite: (link: string, tag: Tag) => string): Edit[] {
  const edits: Edit[] = [];
  for (const tag of tags) {
    for (const { name, value, start, end } of attributesOf(html, tag)) {
      if (!LINK_ATTRIBUTES.includes(name) && !(name === "data" && tag.name === "object")) continue;
      const link = value.trim();
      const rewritten =
        name === "srcset" ? link.replace(URL_IN_SRCSET, (url) => rewrite(url, tag)) : rewrite(link, tag);
      if (rewritten !== link && end > start) edits.push({ start, end, text: `"${escapeHtml(rewritten)}"` });
    }
  }
  return edits;
}

export function mapLinks(html: string, rewrite: (link: string) => string): string {
  return applyEdits(html, linkEdits(html, findTags(html), rewrite));
}

export function isFromRoot(link: string): boolean {
  return link.startsWith("/") && !link.startsWith("//");
}

export function withBasePath(html: string, basePath: string): string {
  if (!basePath || !MAY_LINK_FROM_ROOT.test(html)) return html;
  return mapLinks(html, (link) => (isFromRoot(link) ? basePath + link : link));
}

/** How the page at `from` links to `url`. The error page is served at any depth, so its links start at the root. */
export function linkFrom(from: string, url: string): string {
  if (isExternal(url) || url.startsWith("#")) return url;
  const [urlPath, suffix] = splitLink(url.startsWith("/") ? url : `/${url}`);
  return (from.endsWith("/404.html") ? urlPath : relativeUrl(from, urlPath)) + suffix;
}

/** The HTML of the page at `from`, with its links as they must be at its second address, `to`. */
export function mirroredHtml(html: string, from: string, to: string): string {
  return mapLinks(html, (link) => {
    if (link === "" || link.startsWith("#") || isExternal(link) || isFromRoot(link)) return link;
    const [file, suffix] = splitLink(link);
    // A link may climb out of the site, which a URL's path could not.
    const target = path.posix.join(folderOf(from.slice(1)), file).replace(/^\.(?:\/|$)/, "");
    return file ? linkFrom(to, `/${target}`) + suffix : link;
  });
}
