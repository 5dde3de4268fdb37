// The files in an article's own folder. They move with its address, and are held back while it is.
import { ancestorsOf, folderOf } from "../../base/paths.js";
import { mayOwnFolder } from "../../page/content/articles.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { SiteSources } from "./sources.js";

/** By their paths in the content folder: the files to copy, each with its path in the output folder. */
export function placeAttachments(sources: SiteSources): Map<string, FoundFile> {
  const moves = sources.settings.articles.length ? foldersOfArticles(sources) : new Map<string, undefined>();
  const placed = new Map<string, FoundFile>();
  for (const found of sources.attachments) {
    const folder = moves.size ? ancestorsOf(found.path).findLast((above) => moves.has(`${above}/`)) : undefined;
    const to = folder === undefined ? undefined : moves.get(`${folder}/`);
    if (folder === undefined) placed.set(found.path, found);
    else if (to !== undefined) placed.set(found.path, { ...found, path: to + found.path.slice(folder.length + 1) });
  }
  return placed;
}

/** Where each folder goes, or nothing if it is not published. One that holds other pages too stays as it is. */
function foldersOfArticles({ pages, withheld, settings }: SiteSources): Map<string, string | undefined> {
  const moves = new Map<string, string | undefined>();
  for (const path of withheld) if (mayOwnFolder(path, settings)) moves.set(folderOf(path), undefined);
  for (const { path, article, metadata } of pages) {
    if (article?.ownsFolder) moves.set(folderOf(path), folderOf(metadata.path === undefined ? article.path : path));
  }
  for (const { path, article } of pages) {
    const own = article?.ownsFolder || article?.isAside ? folderOf(path) : undefined;
    for (const above of ancestorsOf(path)) if (`${above}/` !== own) moves.delete(`${above}/`);
  }
  return moves;
}
