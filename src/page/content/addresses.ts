// Which file in the output folder a page or a `path` stands for.
import { SiteError } from "../../base/diagnostics.js";
import { composed, folderOf, withoutExtension } from "../../base/paths.js";
import { basePathOf, decodeUrl, isExternal } from "../../base/urls.js";
import type { Config } from "../../project/config/types.js";
import type { Dialect } from "../../project/dialects/dialect.js";

export const PAGE_EXTENSION = /\.(?:md|markdown|html|njk|tmpl)$/i;
/** The rarer ones make a page only where Markdown files are the only pages. */
export const MARKDOWN_EXTENSION = /\.(?:md|markdown|mdown|mkdn|mkd)$/i;
export const MDX_EXTENSION = /\.mdx$/i;
export const MEDIA_EXTENSION = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|mp4|webm|mp3|ogg|wav|woff2?|ttf|otf)$/i;
/** A path with such a name anywhere in it, as in "a/_parts/b.md". */
export const UNDERSCORE_NAME = /(?:^|\/)_/;
/** Hugo's page for a folder. */
export const SECTION_NAME = /(?:^|\/)_index\.(?:md|markdown|html)$/;

export function isIndexName(contentPath: string): boolean {
  return /(?:^|\/)(?:_?index|readme)\.\w+$/i.test(contentPath);
}

export function isReadme(contentPath: string): boolean {
  return /(?:^|\/)readme\.(?:md|markdown)$/i.test(contentPath);
}

export function mayBeFolderIndex(contentPath: string, { isReadmeAnIndex }: Dialect): boolean {
  if (!isReadmeAnIndex || !isReadme(contentPath)) return false;
  return isReadmeAnIndex !== "capitals" || contentPath.includes("README.");
}

/** What the links of the page at `url` gain if they start with "/": "/tea", or nothing. */
export function basePathAt({ settings, dialect }: Pick<Config, "settings" | "dialect">, url: string): string {
  if (settings.baseUrl) return basePathOf(settings.baseUrl);
  return dialect.basePath || (url.endsWith("/404.html") ? dialect.errorPageBasePath : "");
}

export function isSummary(contentPath: string): boolean {
  return /(?:^|\/)SUMMARY\.(?:md|MD|markdown)$/.test(contentPath);
}

/** A page's `.html` address: what it would have without `prettyUrls` or `path`. */
export function htmlAddress(contentPath: string): string {
  return `${withoutExtension(contentPath).replace(/\.html$/i, "")}.html`;
}

export function defaultOutput(contentPath: string, prettyUrls: boolean, isFolderIndex: boolean): string {
  if (isFolderIndex) return `${folderOf(contentPath)}index.html`;
  const plain = htmlAddress(contentPath);
  // Hosts look for the error page under this very name.
  return prettyUrls && !/(?:^|\/)(?:index|404)\.html$/.test(plain) ? `${plain.slice(0, -5)}/index.html` : plain;
}

/** The output file for a `path` or an alias. Only one that ends in ".html" names a file. */
export function outputForPath(written: string): string {
  const refuse = (cause: string): never => {
    throw new SiteError("address", `the address "${written}" ${cause}`, { hint: "write a path such as /guide/setup" });
  };
  if (isExternal(written)) refuse("is not a path in this site");
  const parts = composed(decodeUrl(written))
    .split(/[/\\]/)
    .filter((part) => part !== "" && part !== ".");
  if (parts.includes("..")) refuse('has ".." in it, which could lead outside the output folder');
  if (parts.some((part) => /[\p{Cc}\p{Cs}]/u.test(part))) refuse("has a control character in it");
  if (parts.some((part) => /^\.(?:git$|ssg-)/i.test(part))) refuse("uses a name that is reserved");
  return (written.endsWith(".html") ? parts : [...parts, "index.html"]).join("/");
}
