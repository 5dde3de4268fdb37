// What a page or a folder is called.
import path from "node:path";
import { folderOf, withoutExtension } from "../../base/paths.js";
import { escapeHtml } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import { isReadme } from "../../page/content/addresses.js";
import type { PageFile } from "../../page/content/page.js";
import type { Dialect } from "../../project/dialects/dialect.js";

const CODE_SPAN = /(?<!`)`([^`]+)`(?!`)/g;

/** `label` is what a table of contents calls the page. */
export function titleOf(file: PageFile, label: string | undefined, ofSite: string, dialect: Dialect): string {
  const { metadata, heading } = file;
  const heroName = metadata.layout === "home" && isRecord(metadata.hero) ? metadata.hero.name : undefined;
  const isPlainName = typeof heroName === "string" && !heroName.includes("<");
  const written = metadata.title || (heading?.leads && heading.text) || label || (isPlainName && heroName);
  if (written) return written;
  // Where a page without an h1 is given one, its lower headings name only its sections.
  const addsH1 = dialect.titleHeading === "without-h1";
  if (heading && (heading.level === 1 || !addsH1)) return heading.text;
  const own = withoutExtension(path.posix.basename(file.path));
  const isIndex = own === "index" || (addsH1 && isReadme(file.path));
  const name = isIndex ? path.posix.basename(folderOf(file.path)) : own;
  return (addsH1 ? readableName(name) : name) || ofSite;
}

/** The code in a title: a heading's own, or what metadata has between backticks. */
export function titleHtmlOf({ metadata, heading }: PageFile, title: string): string | undefined {
  if (!metadata.title) return heading?.text === title ? heading.html : undefined;
  if (!title.includes("`")) return undefined;
  const html = escapeHtml(title).replace(CODE_SPAN, "<code>$1</code>");
  return html.includes("<code>") ? html : undefined;
}

export function withoutBackticks(title: string): string {
  return title.replace(CODE_SPAN, "$1");
}

/** "Getting started" for "getting-started". Dates such as "2024-01", "v1.2" and "iOS" stay as they are. */
export function readableName(name: string): string {
  const separator = /(?<!\d)[-_]+|[-_]+(?!\d)/g;
  const spaced = name.replace(separator, " ").trim() || name;
  const startOfPlainWord = /(?<=^[\d ]*)(?<!\d)\p{Ll}(?=\p{Ll}*(?: |$))/u;
  return spaced.replace(startOfPlainWord, (letter) => letter.toUpperCase());
}
