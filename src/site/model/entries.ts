// Gives each authored page its address, title and language, and makes the redirects to it.
import { once } from "../../base/lazy.js";
import { ancestorsOf, folderOf } from "../../base/paths.js";
import { urlOf } from "../../base/urls.js";
import { deepFreeze, groupBy, withFields } from "../../base/values.js";
import { defaultOutput, mayBeFolderIndex, outputForPath } from "../../page/content/addresses.js";
import type { PageFile } from "../../page/content/page.js";
import { editionOf, type PageInfo } from "../../page/content/site-view.js";
import { isOutOfLists } from "../../page/content/visibility.js";
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";
import { titleHtmlOf, titleOf, withoutBackticks } from "./titles.js";

export interface Entry {
  file: PageFile;
  info: PageInfo;
  output: string;
  /** Where it would be without a `path`. */
  defaultOutput: string;
  /** What its translations have in common: its path below the language's folder. */
  translationKey: string;
  /** The error page is in no list, and nor is one whose metadata says so. */
  isListed: boolean;
  isArticle: boolean;
}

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
    const isAside = file.article?.isAside === true;
    const name =
      (isArticle || isAside) && file.article && file.metadata.path === undefined ? file.article.path : file.path;
    // A complete document is copied as it is, so it must stay where its relative links work.
    const usual = defaultOutput(name, settings.prettyUrls && file.format !== "document", isFolderIndex);
    const output = file.metadata.path === undefined ? usual : outputForPath(file.metadata.path);
    const isListed = !/(?:^|\/)404\.html$/.test(output) && !isAside && !isOutOfLists(file.metadata);
    if (!outputs.claim({ kind: "page", output, source: file.source, page: file, isListed }, file.places.path))
      return undefined;
    const { language, folder } = editionOf(file.path, settings.languages);
    const title = titleOf(file, labels.get(file.path), settings.title, dialect);
    const info: PageInfo = withFields(file.metadata, { title, url: urlOf(output), source: file.source, language });
    const titleHtml = titleHtmlOf(file, title);
    if (titleHtml) info.titleHtml = titleHtml;
    if (titleHtml && isArticle && file.metadata.title) info.title = withoutBackticks(title);
    if (isArticle) Object.assign(info, { isArticle, excerpt: file.excerpt?.text, excerptHtml: file.excerpt?.html });
    const translationKey = defaultOutput(file.path.slice(folder.length), false, isFolderIndex);
    return { file, info: deepFreeze(info), output, defaultOutput: usual, translationKey, isListed, isArticle };
  };
  const mayBeIndex = (file: PageFile): boolean => mayBeFolderIndex(file.path, dialect) && !file.article?.isAside;
  // A README is its folder's index only if no other page has taken that place.
  const entries = pages.map((file) => (mayBeIndex(file) ? undefined : place(file, false)));
  const placeReadme = (file: PageFile): Entry | undefined =>
    place(file, outputs.isFree(`${folderOf(file.path)}index.html`));
  return pages.flatMap((file, index) => (mayBeIndex(file) ? placeReadme(file) : entries[index]) ?? []);
}

/** An index page that has no date and has other pages below it stands for a section, such as posts/2024/. */
function articleTest(pages: readonly PageFile[]): (file: PageFile) => boolean {
  const foldersOf = (file: PageFile): string[] => (file.article?.isAside ? [] : ancestorsOf(file.path));
  const pagesBelow = once(() => groupBy(pages.flatMap(foldersOf), (folder) => `${folder}/`));
  return ({ article, metadata, path: contentPath }) =>
    article !== undefined &&
    !article.isAside &&
    (!article.ownsFolder || metadata.date !== undefined || pagesBelow().get(folderOf(contentPath))?.length === 1);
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
