// The content folder as a tree of pages, in the order in which a reader meets them.
import { cached } from "../../base/lazy.js";
import { folderOf } from "../../base/paths.js";
import { compareText, naturalKey } from "../../base/text.js";
import { urlOf } from "../../base/urls.js";
import { newestFirst, timeOfDate } from "../../page/content/dates.js";
import type { Entry } from "./entries.js";
import type { Outputs } from "./outputs.js";
import { readableName } from "./titles.js";

export interface Folder {
  /** With its slash; "" for the content folder itself. */
  path: string;
  title: string;
  /** The page that the author wrote for it. */
  index: Entry | undefined;
  /** Of that page or of a generated one. Missing if something else has the address. */
  url: string | undefined;
  /** Whether ssg must make its index. */
  needsIndex: boolean;
  members: (Entry | Folder)[];
  /** Newest first, at any depth. Missing unless it holds articles and, besides index pages, nothing else. */
  articles?: Entry[] | undefined;
}

export function isFolder(member: Entry | Folder): member is Folder {
  return "members" in member;
}

/** Whether the written index page of a folder of articles shows them below its text. */
export function listsArticlesOfFolder({ isArticle, info }: Entry): boolean {
  return !isArticle && info.articles !== false;
}

/** An index page without a title of its own bears the folder's bare name. */
function titleOfFolder(name: string, index: Entry | undefined): string {
  const hasTitle = index && (index.info.title !== name || index.file.metadata.title || index.file.heading);
  return hasTitle ? index.info.title : readableName(name);
}

/**
 * Every folder that holds a page, by path. The folders in `roots` are members of no other.
 * Where links may omit the extension, /brew means brew.md, and a generated brew/index.html would hide it.
 */
export function groupByFolder(
  entries: readonly Entry[],
  roots: ReadonlySet<string>,
  outputs: Outputs,
  linksMayOmitExtension: boolean,
): Map<string, Folder> {
  const byDefaultOutput = new Map(entries.map((entry) => [entry.defaultOutput, entry]));
  const byOutput = new Map(entries.map((entry) => [entry.output, entry]));
  const owners = new Map(entries.filter(ownsFolder).map((entry) => [folderOf(entry.file.path), entry]));
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder =>
    cached(folders, path, () => {
      const output = `${path}index.html`;
      const mayHaveNamesake = linksMayOmitExtension && path !== "" && !roots.has(path);
      const namesake = mayHaveNamesake ? byOutput.get(`${path.slice(0, -1)}.html`) : undefined;
      const index = owners.get(path) ?? byOutput.get(output) ?? byDefaultOutput.get(output) ?? namesake;
      const needsIndex = !index && outputs.isFree(output);
      const standing = outputs.targets.get(output);
      const mayBeLinked = standing && (standing.kind !== "page" || standing.isListed);
      const url = index?.info.url ?? (needsIndex || mayBeLinked ? urlOf(output) : undefined);
      const parent = folderOf(path.slice(0, -1));
      const title = titleOfFolder(path.slice(parent.length, -1), index);
      const folder: Folder = { path, title, index, url, needsIndex, members: [] };
      if (path && !roots.has(path)) folderAt(parent).members.push(folder);
      return folder;
    });
  folderAt("");
  for (const entry of entries) folderAt(folderOf(entry.file.path)).members.push(entry);

  const indexes = new Set(Array.from(folders.values(), ({ index }) => index));
  // A folder's order depends on the folders below it.
  const deepestFirst = [...folders.values()].sort((a, b) => b.path.length - a.path.length);
  for (const folder of deepestFirst) {
    const members = folder.members.filter((member) => isFolder(member) || !indexes.has(member));
    folder.members = inOrder(members.map(asArticleIfAlone));
    folder.articles = onlyArticlesIn(folder);
  }
  return folders;
}

function ownsFolder({ isArticle, file }: Entry): boolean {
  return isArticle && file.article?.ownsFolder === true;
}

/** An article in a folder of its own is an article like any other. */
function asArticleIfAlone(member: Entry | Folder): Entry | Folder {
  return isFolder(member) && member.index?.isArticle && !member.members.length ? member.index : member;
}

function articlesOf(member: Entry | Folder): Entry[] | undefined {
  if (!isFolder(member)) return member.isArticle ? [member] : undefined;
  return member.index?.isArticle ? [member.index, ...(member.articles ?? [])] : member.articles;
}

function onlyArticlesIn({ members }: Folder): Entry[] | undefined {
  if (!members.length || !members.every(articlesOf)) return undefined;
  return newestEntriesFirst(members.flatMap((member) => articlesOf(member) ?? []));
}

export function newestEntriesFirst(entries: readonly Entry[]): Entry[] {
  return newestFirst(entries.map((entry) => ({ entry, date: entry.info.date }))).map(({ entry }) => entry);
}

/** By `order` and then by name. Articles, and the folders of nothing else, follow by date. */
function inOrder(members: readonly (Entry | Folder)[]): (Entry | Folder)[] {
  const keyed = members.map((member) => {
    const page = isFolder(member) ? member.index : member;
    const newest = articlesOf(member)?.[0];
    return {
      member,
      order: (page?.isArticle ? undefined : page?.info.order) ?? Number.MAX_VALUE,
      time: newest ? timeOfDate(newest.info.date) : Number.MAX_SAFE_INTEGER,
      // Without its extension, "1.md" comes before "1.1.md".
      name: naturalKey(isFolder(member) ? member.path.slice(0, -1) : member.file.path.replace(/\.\w+$/, "")),
    };
  });
  return keyed
    .sort((a, b) => Math.sign(a.order - b.order) || b.time - a.time || compareText(a.name, b.name))
    .map(({ member }) => member);
}
