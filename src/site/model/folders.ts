// The content folder as a tree of pages, in the order in which a reader meets them.
import { cached } from "../../base/lazy.js";
import { folderOf } from "../../base/paths.js";
import { compareText, naturalKey } from "../../base/text.js";
import { urlOf } from "../../base/urls.js";
import type { Entry } from "./entries.js";
import type { Outputs } from "./outputs.js";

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
}

export function isFolder(member: Entry | Folder): member is Folder {
  return "members" in member;
}

/** An index page without a title of its own bears the folder's bare name. */
function titleOfFolder(name: string, index: Entry | undefined): string {
  const hasTitle = index && (index.info.title !== name || index.file.metadata.title || index.file.heading);
  return hasTitle ? index.info.title : readableName(name);
}

/** "Getting started" for "getting-started". Dates such as "2024-01", "v1.2" and "iOS" stay as they are. */
function readableName(name: string): string {
  const separator = /(?<!\d)[-_]+|[-_]+(?!\d)/g;
  const spaced = name.replace(separator, " ").trim() || name;
  const startOfPlainWord = /(?<=^[\d ]*)(?<!\d)\p{Ll}(?=\p{Ll}*(?: |$))/u;
  return spaced.replace(startOfPlainWord, (letter) => letter.toUpperCase());
}

/** Every folder that holds a page, by path. The folders in `roots` are members of no other. */
export function groupByFolder(
  entries: readonly Entry[],
  roots: ReadonlySet<string>,
  outputs: Outputs,
): Map<string, Folder> {
  const byDefaultOutput = new Map(entries.map((entry) => [entry.defaultOutput, entry]));
  const byOutput = new Map(entries.map((entry) => [entry.output, entry]));
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder =>
    cached(folders, path, () => {
      const output = `${path}index.html`;
      const index = byOutput.get(output) ?? byDefaultOutput.get(output);
      const needsIndex = !index && outputs.isFree(output);
      const url = index?.info.url ?? (needsIndex || outputs.targets.has(output) ? urlOf(output) : undefined);
      const parent = folderOf(path.slice(0, -1));
      const folder: Folder = {
        path,
        title: titleOfFolder(path.slice(parent.length, -1), index),
        index,
        url,
        needsIndex,
        members: [],
      };
      if (path && !roots.has(path)) folderAt(parent).members.push(folder);
      return folder;
    });
  folderAt("");
  for (const entry of entries) folderAt(folderOf(entry.file.path)).members.push(entry);

  const indexes = new Set(Array.from(folders.values(), ({ index }) => index));
  for (const folder of folders.values()) {
    folder.members = folder.members
      .filter((member) => isFolder(member) || !indexes.has(member))
      .map((member) => ({
        member,
        order: (isFolder(member) ? member.index : member)?.info.order ?? Number.MAX_VALUE,
        // Without its extension, "1.md" comes before "1.1.md".
        name: naturalKey(isFolder(member) ? member.path.slice(0, -1) : member.file.path.replace(/\.\w+$/, "")),
      }))
      .sort((a, b) => Math.sign(a.order - b.order) || compareText(a.name, b.name))
      .map(({ member }) => member);
  }
  return folders;
}
