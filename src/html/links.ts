// Finds the links in HTML, and points those that name source files at their outputs.

import path from "node:path";
import { applyEdits, type Edit } from "../base/edits.js";
import { composed, folderOf } from "../base/paths.js";
import { escapeHtml } from "../base/text.js";
import { decodeUrl, encodePath, filesAt, isExternal, relativeUrl, splitLink } from "../base/urls.js";
import type { Reader } from "../reader/reader.js";
import { attributesOf, findTags, type Tag } from "./tags.js";

const LINK_ATTRIBUTES = ["href", "src", "poster", "action", "srcset"];

/** The edits that replace each link with what `rewrite` makes of it. */
export function linkEdits(html: string, tags: readonly Tag[], rewrite: (link: string) => string): Edit[] {
  const edits: Edit[] = [];
  for (const tag of tags) {
    for (const { name, value, start, end } of attributesOf(html, tag)) {
      if (!LINK_ATTRIBUTES.includes(name) && !(name === "data" && tag.name === "object")) continue;
      const link = value.trim();
      const rewritten =
        name === "srcset" ? link.replace(/(?<=^|,\s+|\d[wx],)[^\s,](?:\S*[^\s,])?/g, rewrite) : rewrite(link);
      if (rewritten !== link && end > start) edits.push({ start, end, text: `"${escapeHtml(rewritten)}"` });
    }
  }
  return edits;
}

export function mapLinks(html: string, rewrite: (link: string) => string): string {
  return applyEdits(html, linkEdits(html, findTags(html), rewrite));
}

function isFromRoot(link: string): boolean {
  return link.startsWith("/") && !link.startsWith("//");
}

export function withBasePath(html: string, basePath: string): string {
  if (!basePath || !/(?:=\s*["']?|,)\s*\/(?!\/)/.test(html)) return html;
  return mapLinks(html, (link) => (isFromRoot(link) ? basePath + link : link));
}

/** How the page at `from` links to `url`. The error page is served at any depth, so its links start at the root. */
export function linkFrom(from: string, url: string): string {
  if (isExternal(url) || url.startsWith("#")) return url;
  const [urlPath, suffix] = splitLink(url.startsWith("/") ? url : `/${url}`);
  return (from.endsWith("/404.html") ? urlPath : relativeUrl(from, urlPath)) + suffix;
}

/** A link that names a source file or a page's `.html` address, made to reach its output. Others stay as they are. */
export function linkToOutput(reader: Reader, contentPath: string, pageUrl: string, link: string): string {
  const [written, suffix] = splitLink(link);
  if (written === "" || isExternal(link)) return link;
  const name = decodeUrl(written).replaceAll("\\", "/");
  const within = (folder: string): string =>
    path.posix.normalize(isFromRoot(name) ? `.${name}` : `./${folder}${name}`).replace(/^\.(?:\/|$)/, "");
  const exists = (file: string): boolean => filesAt(file).some((output) => reader.ask("hasOutput", output));
  const named = within(folderOf(contentPath));
  let url = reader.ask("urlOfSource", composed(named));
  if (isFromRoot(name)) return url && !exists(named) ? url + suffix : link;
  // Static files and folders have no source path. Seen from the source, they count where the link would be broken.
  const asServed = within(folderOf(decodeUrl(pageUrl.slice(1))));
  if (!url && (pageUrl.endsWith("/404.html") || (asServed !== named && !exists(asServed))) && exists(named))
    url = `/${encodePath(named)}`;
  return url ? linkFrom(pageUrl, url) + suffix : link;
}
