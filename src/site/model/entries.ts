// Gives each authored page its address, title and language, and makes the redirects to it.

import path from "node:path";
import { once } from "../../base/lazy.js";
import { ancestorsOf, folderOf, withoutExtension } from "../../base/paths.js";
import { escapeHtml } from "../../base/text.js";
import { urlOf } from "../../base/urls.js";
import { deepFreeze, isRecord, merged } from "../../base/values.js";
import { defaultOutput, mayBeFolderIndex, outputForPath } from "../../page/content/addresses.js";
import type { PageFile } from "../../page/content/page.js";
import { editionOf, type PageInfo } from "../../page/content/site-view.js";
import type { Settings } from "../../project/config/types.js";
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";

export interface Entry {
  file: PageFile;
  info: PageInfo;
  output: string;
  /** Where it would be without a `path`. */
  defaultOutput: string;
  /** What its translations have in common: its path below the language's folder. */
  translationKey: string;
  /** The error page is in no list. */
  isListed: boolean;
  isArticle: boolean;
}

const CODE_SPAN = /(?<!`)`([^`]+)`(?!`)/g;

/** `labels` holds what SUMMARY.md calls each page. */
export function placePages(
  pages: readonly PageFile[],
  labels: ReadonlyMap<string, string>,
  { settings, dialect }: Pick<SiteSources, "settings" | "dialect">,
  outputs: Outputs,
): Entry[] {
  const isArticleAmong = articleTest(pages);
  const place = (file: PageFile, isFolderIndex: boolean): Entry | undefined => {
    const isArticle = isArticleAmong(file);
    const name = isArticle && file.article && file.metadata.path === undefined ? file.article.path : file.path;
    // A complete document is copied as it is, so it must stay where its relative links work.
    const usual = defaultOutput(name, settings.prettyUrls && file.format !== "document", isFolderIndex);
    const output = file.metadata.path === undefined ? usual : outputForPath(file.metadata.path);
    const isListed = !/(?:^|\/)404\.html$/.test(output);
    if (!outputs.claim({ kind: "page", output, source: file.source, page: file, isListed }, file.places.path))
      return undefined;
    const { language, folder } = editionOf(file.path, settings.languages);
    const title = titleOf(file, labels.get(file.path), settings);
    const info: PageInfo = merged(file.metadata, { title, url: urlOf(output), source: file.source, language });
    const titleHtml = titleHtmlOf(file, title);
    if (titleHtml) info.titleHtml = titleHtml;
    if (titleHtml && isArticle && file.metadata.title) info.title = title.replace(CODE_SPAN, "$1");
    if (isArticle) Object.assign(info, { isArticle, excerpt: file.excerpt?.text, excerptHtml: file.excerpt?.html });
    const translationKey = defaultOutput(file.path.slice(folder.length), false, isFolderIndex);
    return { file, info: deepFreeze(info), output, defaultOutput: usual, translationKey, isListed, isArticle };
  };
  const mayBeIndex = (file: PageFile): boolean => mayBeFolderIndex(file.path, dialect);
  // A README is its folder's index only if no other page has taken that place.
  const entries = pages.map((file) => (mayBeIndex(file) ? undefined : place(file, false)));
  return pages.flatMap(
    (file, index) =>
      (mayBeIndex(file) ? place(file, outputs.isFree(`${folderOf(file.path)}index.html`)) : entries[index]) ?? [],
  );
}

/** An index page that has no date and has other pages below it stands for a section, such as posts/2024/. */
function articleTest(pages: readonly PageFile[]): (file: PageFile) => boolean {
  const pagesBelow = once(() => {
    const counts = new Map<string, number>();
    for (const folder of pages.flatMap((file) => ancestorsOf(file.path)))
      counts.set(`${folder}/`, (counts.get(`${folder}/`) ?? 0) + 1);
    return counts;
  });
  return ({ article, metadata, path: contentPath }) =>
    article !== undefined &&
    (!article.ownsFolder || metadata.date !== undefined || pagesBelow().get(folderOf(contentPath)) === 1);
}

/** The code in a title: a heading's own, or what metadata has between backticks. */
function titleHtmlOf({ metadata, heading }: PageFile, title: string): string | undefined {
  if (!metadata.title) return heading?.text === title ? heading.html : undefined;
  if (!title.includes("`")) return undefined;
  const html = escapeHtml(title).replace(CODE_SPAN, "<code>$1</code>");
  return html.includes("<code>") ? html : undefined;
}

function titleOf(
  { metadata, heading, path: contentPath }: PageFile,
  label: string | undefined,
  settings: Settings,
): string {
  const heroName = metadata.layout === "home" && isRecord(metadata.hero) ? metadata.hero.name : undefined;
  const isPlainName = typeof heroName === "string" && !heroName.includes("<");
  const written =
    metadata.title || (heading?.leads && heading.text) || label || (isPlainName && heroName) || heading?.text;
  if (written) return written;
  const name = withoutExtension(path.posix.basename(contentPath));
  return name === "index" ? path.posix.basename(folderOf(contentPath)) || settings.title : name;
}

export function addRedirects(entries: readonly Entry[], outputs: Outputs): void {
  for (const { file, info, output: own } of entries) {
    for (const output of new Set(file.metadata.aliases?.map(outputForPath))) {
      if (output !== own)
        outputs.claim({ kind: "redirect", output, source: file.source, to: info.url }, file.places.aliases);
    }
  }
  for (const { file, info, output, defaultOutput } of entries) {
    if (output !== defaultOutput)
      outputs.offer({ kind: "redirect", output: defaultOutput, source: file.source, to: info.url });
  }
}
