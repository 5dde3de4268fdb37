// A table of contents as a tree of rows, made from folders, from a SUMMARY.md or from the config's `nav`.
import type { SummaryEntry } from "../../page/content/summary.js";
import type { Destination } from "./destinations.js";
import type { Entry } from "./entries.js";
import { type Folder, isFolder, listsArticlesOfFolder } from "./folders.js";

export interface Row {
  title: string;
  url: string | undefined;
  /** The authored page that it leads to. A link to a section of one has none. */
  page?: Entry | undefined;
  isPart?: boolean | undefined;
  startsOpen?: boolean | undefined;
  /** Whether it is no chapter: a home page, a preface, a link to elsewhere. */
  isUnnumbered?: boolean | undefined;
  /** "2.1." */
  number?: string;
  children: Row[];
  /** A page that lists all of its children. */
  listUrl?: string | undefined;
}

export interface RowSources {
  summaries: ReadonlyMap<string, readonly SummaryEntry[]>;
  destinationOf(path: string): Destination | undefined;
}

/** The top rows for an edition's folders. A SUMMARY.md speaks for the folder that it lies in. */
export function rowsOfFolders(roots: readonly Folder[], sources: RowSources): Row[] {
  return roots.flatMap(({ index, title, path, members }) => {
    const home = index && !sources.summaries.has(path) ? [{ ...pageRow(index, title), isUnnumbered: true }] : [];
    return [...home, ...rowsOfMembers(path, members, sources)];
  });
}

function rowsOfMembers(folderPath: string, members: Folder["members"], sources: RowSources): Row[] {
  const summary = sources.summaries.get(folderPath);
  if (summary) return rowsOfEntries(summary, sources);
  return members.map((member) => {
    if (!isFolder(member)) return pageRow(member, member.info.title);
    const { title, url, index, path, needsIndex, articles } = member;
    const children = rowsOfMembers(path, member.members, sources);
    const listUrl = needsIndex || (articles && index && listsArticlesOfFolder(index)) ? url : undefined;
    return { title, url, page: index, children, listUrl, isUnnumbered: articles !== undefined };
  });
}

function pageRow(page: Entry, title: string): Row {
  return { title, url: page.info.url, page, children: [] };
}

export function rowsOfEntries(entries: readonly SummaryEntry[], sources: RowSources): Row[] {
  return entries.flatMap((entry): Row[] => {
    const { label, path, suffix = "", externalUrl, isPart, startsOpen } = entry;
    const isUnnumbered = isPart || externalUrl !== undefined || entry.isUnnumbered;
    const children = rowsOfEntries(entry.children, sources);
    // A label would give a draft away. So an entry whose page is not published leaves no row, nor does a group of such.
    if (path === undefined) {
      const isEmptied = !externalUrl && entry.children.length > 0 && children.length === 0;
      if (isEmptied) return [];
      return [withOwnPage({ title: label, url: externalUrl, isPart, startsOpen, isUnnumbered, children })];
    }
    const destination = sources.destinationOf(path);
    if (!destination || destination.page?.info.unlisted) return children;
    const { url, page } = destination;
    const title = label || page?.info.title || path;
    return [{ title, url: url + suffix, page: suffix ? undefined : page, startsOpen, isUnnumbered, children }];
  });
}

/** MkDocs's groups have no link, so they start with an index page of the same name. One row does for both. */
function withOwnPage(group: Row): Row {
  const [first, ...others] = group.children;
  if (group.url || !first?.page || first.children.length) return group;
  const isNamesake = first.title.toLowerCase() === group.title.toLowerCase();
  return isNamesake ? { ...group, url: first.url, page: first.page, children: others } : group;
}

/** Numbers go on across the titles of parts, and a chapter that has no page yet has its number too. */
export function numberRows(rows: readonly Row[], above = ""): void {
  let count = 0;
  for (const row of rows) {
    if (row.isUnnumbered || row.page?.isArticle) continue;
    row.number = `${above}${++count}.`;
    numberRows(row.children, row.number);
  }
}
