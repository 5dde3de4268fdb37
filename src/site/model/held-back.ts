// Takes drafts out of a site's sources, with all that would give them away: their folders, and copies of them.
import { globMatcher } from "../../base/globs.js";
import { ancestorsOf, folderOf, withoutExtension } from "../../base/paths.js";
import { isRecord, valueIn } from "../../base/values.js";
import { isIndexName, isReadme } from "../../page/content/addresses.js";
import { isTopFolder } from "../../page/content/articles.js";
import type { FoundFile, Section } from "../../page/content/discover.js";
import type { PageFile } from "../../page/content/page.js";
import { isHeadless, isHeldBack, isOutOfLists } from "../../page/content/visibility.js";
import type { SiteSources } from "./sources.js";

/** What a merge, a patch or an editor puts after a file's name, or in place of its extension. */
const BACKUP_ENDING = String.raw`(?:orig|rej|bak|bk|backup|old|save|saved|autosave|tmp|temp|swp|copy)[\d._-]*$`;
const BACKUP_OF_A_PAGE = new RegExp(String.raw`\.(?:md|markdown|html|njk|tmpl)[._-]${BACKUP_ENDING}`, "i");
const BACKUP = new RegExp(String.raw`\.${BACKUP_ENDING}`, "i");

/** `found` has the drafts among its pages. With `showsDrafts` they stay there. */
export function withoutHeldBack(found: SiteSources, sections: readonly Section[], showsDrafts: boolean): SiteSources {
  const written = found.pages.map((page) => hidden(page, page.mayBeDraft === true, false));
  const all = withStateOfOwners(withCascades(withAsides(written), sections));
  const held = showsDrafts ? [] : all.filter(({ metadata }) => metadata.draft);
  const pages = held.length ? all.filter(({ metadata }) => !metadata.draft) : all;
  const isPrivate = held.length ? privacyTest(held, pages, found) : () => false;
  const isHeld = ({ path }: FoundFile): boolean => BACKUP_OF_A_PAGE.test(path) || isPrivate(path);
  return {
    ...found,
    pages,
    withheld: [...found.withheld, ...held.map(({ path }) => path)],
    heldFiles: found.attachments.filter(isHeld).map(({ path }) => path),
    attachments: found.attachments.filter((one) => !isHeld(one)),
  };
}

/** A README beside an article's index page is no second article. It goes where the folder's files go. */
function withAsides(pages: readonly PageFile[]): PageFile[] {
  const owners = byFolder(pages.filter(({ article, path }) => article?.ownsFolder && !isReadme(path)));
  return pages.map((page) => {
    const owner = page.article?.ownsFolder && isReadme(page.path) && owners.get(folderOf(page.path))?.article;
    if (!owner) return page;
    const path = folderOf(owner.path) + page.path.slice(folderOf(page.path).length);
    return { ...page, article: { path, ownsFolder: false, isAside: true, isScheduled: false, lacksDate: false } };
  });
}

/** Hugo's `cascade` gives keys to the pages of a folder. Those that hide a page count, unless a nearer one differs. */
function withCascades(pages: PageFile[], sections: readonly Section[]): PageFile[] {
  const indexes = [...sections, ...pages.filter(({ metadata, path }) => metadata.cascade && isIndexName(path))];
  const outermostFirst = indexes.sort((a, b) => folderOf(a.path).length - folderOf(b.path).length);
  const cascades = outermostFirst.flatMap(({ path, metadata }) => {
    const all = [metadata.cascade].flat().filter(isRecord);
    return all.map((keys) => ({ keys, reaches: reachOf(path, keys) }));
  });
  if (!cascades.length) return pages;
  return pages.map((page) => {
    const inherited = cascades.filter(({ reaches }) => reaches(page.path)).map(({ keys }) => keys);
    const keys = Object.assign({}, ...inherited, page.metadata);
    return hidden(page, isHeldBack(keys), isOutOfLists(keys) && !isOutOfLists(page.metadata));
  });
}

/** A cascade's `target` may narrow it by a glob, which sees "/plans/one" for plans/One.md and plans/one/index.md. */
function reachOf(index: string, keys: Record<string, unknown>): (path: string) => boolean {
  const target = valueIn(keys, "target") ?? valueIn(keys, "_target");
  const glob = isRecord(target) && typeof target.path === "string" ? target.path : "**";
  const matches = globMatcher([glob.toLowerCase().replace(/(?<=[{,])\//g, "")]);
  return (path) =>
    path.startsWith(folderOf(index)) && matches(path.toLowerCase(), withoutExtension(path).toLowerCase());
}

/** The other pages in an article's own folder are as hidden as it is. */
function withStateOfOwners(pages: PageFile[]): PageFile[] {
  const owners = byFolder(pages.filter((page) => ownsFolder(page) && (page.metadata.draft || page.metadata.unlisted)));
  if (!owners.size) return pages;
  return pages.map((page) => {
    const above = foldersAbove(page.path).flatMap((folder) => owners.get(folder) ?? []);
    // An index page without a date may introduce a section, such as posts/2024/, whose articles are their own.
    const isOwn = ({ metadata }: PageFile): boolean => !metadata.date && !isHeadless(metadata) && isDated(page);
    const states = above.filter((owner) => !isOwn(owner)).map(({ metadata }) => metadata);
    const [isDraft, isUnlisted] = [states.some(({ draft }) => draft), states.some(({ unlisted }) => unlisted)];
    return hidden(page, isDraft, isUnlisted);
  });
}

/** A test for the files that belong to pages which are held back. */
function privacyTest(held: PageFile[], shown: PageFile[], { settings }: SiteSources): (path: string) => boolean {
  const inUse = new Set(shown.flatMap(({ path }) => foldersAbove(path)));
  const isAbandoned = (folder: string): boolean => !inUse.has(folder) && !isTopFolder(folder, settings);
  const owned = held.filter(ownsFolder).map(({ path }) => folderOf(path));
  const closed = new Set([...owned, ...held.flatMap(foldersForFiles).filter(isAbandoned)]);
  const open = byFolder(shown.filter(ownsFolder));
  const names = new Set(held.map(({ path }) => path));
  const stems = new Set(held.map(({ path }) => withoutExtension(path)));
  return (path) => {
    const nearest = foldersAbove(path).findLast((folder) => closed.has(folder) || open.has(folder));
    const isInClosed = nearest !== undefined && closed.has(nearest);
    // a.md.2 and a.bak are copies of a.md.
    const isRenamed = BACKUP.test(path) && stems.has(withoutExtension(path));
    return isInClosed || isRenamed || namesBeforeSuffixes(path).some((name) => names.has(name));
  };
}

/** Where a page's pictures may lie: around it, or in a folder named after it, as Typora and Jupyter make. */
function foldersForFiles({ path, article }: PageFile): string[] {
  const named = [".assets/", "_files/"].map((ending) => withoutExtension(path) + ending);
  if (article) return [folderOf(path), `${withoutExtension(path)}/`, ...named];
  return isReadme(path) ? named : [folderOf(path), ...named];
}

function namesBeforeSuffixes(path: string): string[] {
  return Array.from(path.matchAll(/[._ -]/g), ({ index }) => path.slice(0, index));
}

function ownsFolder({ article, metadata, path }: PageFile): boolean {
  return article ? article.ownsFolder : isIndexName(path) && isHeadless(metadata);
}

function isDated({ article, metadata }: PageFile): boolean {
  return article !== undefined && !article.isAside && metadata.date !== undefined;
}

function hidden(page: PageFile, draft: boolean, unlisted: boolean): PageFile {
  if (!draft && !unlisted) return page;
  return { ...page, metadata: { ...page.metadata, ...(draft && { draft }), ...(unlisted && { unlisted }) } };
}

function byFolder(pages: readonly PageFile[]): Map<string, PageFile> {
  return new Map(pages.map((page) => [folderOf(page.path), page]));
}

function foldersAbove(path: string): string[] {
  return ancestorsOf(path).map((folder) => `${folder}/`);
}
