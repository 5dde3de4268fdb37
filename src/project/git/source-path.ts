// A file or a folder that a page names, in the work tree or at a revision, and what "a folder's files" are.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import { composed, isEditorLeftover, isWithin, realPath, siteName, withoutExtension } from "../../base/paths.js";
import { sortedBy } from "../../base/text.js";
import { brokenLink, type Confines, isReadable, type OnDependency, SourceFiles } from "../input/files.js";
import { readBytes } from "../input/read.js";
import { GitIgnore } from "./ignore.js";
import { bytesOfEntry, entriesOf, followed, type TreeEntry } from "./revision.js";

/** Plain data, which can be kept and sent to a thread. */
export interface SourcePath {
  /** The real path. At a revision, nothing need be there today. */
  path: string;
  isFolder: boolean;
  /** What git has for it, if it is at a revision. */
  stored?: TreeEntry | undefined;
}

export interface FolderFile extends SourcePath {
  /** Its path from the folder, with slashes. */
  name: string;
}

export interface FolderOptions {
  /** Whether names that start with a dot count. */
  withDotFiles?: boolean | undefined;
  /** Without these two, the disk and git are asked afresh. */
  files?: SourceFiles;
  git?: GitIgnore;
  /** Told of each folder that is listed on disk, and of the rules there. Not of the files, which are not read. */
  dependOn?: OnDependency;
}

/** How the note starts that a commit has in place of a large file. */
const LFS_POINTER = "version https://git-lfs.github.com/spec/";
const MOST_FILES = 20_000;
/** Recordings and their stamps, and what git, macOS and Python put beside a program. */
const NEVER_A_SOURCE = /^(?:\.recordings|\..+\.stamp|\.git|\.DS_Store|__pycache__)$/;

export function storedPath(stored: TreeEntry): SourcePath {
  return { path: stored.path, isFolder: stored.kind === "folder", stored };
}

/** How messages call it: "wiki/main.go", or "wiki/main.go at step-2". */
export function labelOf({ root }: Confines, { path: file, stored }: SourcePath): string {
  return siteName(root, file) + (stored ? ` at ${stored.revision.name}` : "");
}

export function bytesOf(confines: Confines, file: SourcePath): Buffer {
  if (!file.stored) return readBytes(file.path, labelOf(confines, file));
  const bytes = bytesOfEntry(file.stored);
  if (bytes.toString("latin1", 0, LFS_POINTER.length) === LFS_POINTER)
    throw new SiteError("binary-file", `${labelOf(confines, file)} is kept in Git LFS, which ssg does not read`);
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  throw overLimit(`${labelOf(confines, file)} has too many bytes`, LIMITS.fileBytes);
}

export function isExecutable({ path: file, stored }: SourcePath): boolean {
  return stored?.isExecutable ?? (statSync(file).mode & 0o100) !== 0;
}

/** `name` is how the author called it. */
export function confined(confines: Confines, found: SourcePath, name: string): SourcePath {
  const isGits = siteName(confines.root, found.path).toLowerCase().split("/").includes(".git");
  if (isGits) throw new SiteError("outside-site", `"${name}" leads into git's own folder`);
  if (isReadable(confines, found.path)) return found;
  const hint = 'to use files from another folder, add that folder to "snippets" in the config';
  throw new SiteError("outside-site", `"${name}" leads outside the site's sources`, { hint });
}

/** Those that git does not ignore, less recordings and what editors and merges leave about, by name. Links are followed. */
export function filesOf(confines: Confines, folder: SourcePath, options: FolderOptions = {}): FolderFile[] {
  const childrenOf = folder.stored ? storedChildren : diskChildren(confines, folder.path, options);
  const isWanted = (name: string): boolean =>
    !NEVER_A_SOURCE.test(name) && !isEditorLeftover(name) && (options.withDotFiles || !name.startsWith("."));
  const found: FolderFile[] = [];
  let seen = 0;
  const walk = (parent: SourcePath, prefix: string, above: readonly string[]): void => {
    for (const [name, child] of childrenOf(parent, isWanted)) {
      if (++seen > MOST_FILES) throw overLimit(`${labelOf(confines, folder)} has too many files`, MOST_FILES);
      if (above.includes(child.path) || confines.unreadable.some((out) => isWithin(out, child.path))) continue;
      confined(confines, child, siteName(confines.root, path.join(parent.path, name)));
      if (child.isFolder) walk(child, `${prefix}${name}/`, [...above, child.path]);
      else found.push({ ...child, name: prefix + name });
    }
  };
  walk(folder, "", [folder.path]);
  const names = new Set(found.map(({ name }) => name));
  const sources = found.filter(({ name }) => !isRecordingOrCopy(name, names));
  return sortedBy(sources, ({ name }) => name);
}

/** "hello.py.out" or "hello.py.orig", where "hello.py" lies beside it. */
function isRecordingOrCopy(name: string, names: ReadonlySet<string>): boolean {
  return /\.(?:out|orig|rej|bak)$/.test(name) && names.has(withoutExtension(name));
}

type Children = (folder: SourcePath, isWanted: (name: string) => boolean) => [name: string, child: SourcePath][];

const storedChildren: Children = ({ stored }, isWanted) =>
  [...entriesOf(stored as TreeEntry)]
    .filter(([name]) => isWanted(name))
    .map(([name, entry]) => [name, storedPath(followed(entry))]);

function diskChildren(confines: Confines, start: string, options: FolderOptions): Children {
  const { files = new SourceFiles(confines), git = new GitIgnore(baseOf(confines, start)), dependOn } = options;
  return ({ path: folder }, isWanted) => {
    dependOn?.(folder + path.sep);
    const entries = [...files.list(folder).values()].filter(({ name, kind }) => isWanted(name) && kind !== "other");
    const kept = entries.filter(({ name, kind }) => !git.ignores(path.join(folder, name), kind === "folder"));
    for (const file of dependOn ? git.ruleFilesOf(folder) : []) dependOn?.(file);
    return kept.flatMap(({ name, kind }): ReturnType<Children> => {
      const file = path.join(folder, name);
      if (kind !== "link") return [[composed(name), { path: file, isFolder: kind === "folder" }]];
      const target = realPath(file);
      for (const one of [file, target]) dependOn?.(one);
      if (!existsSync(target)) throw brokenLink(files.nameOf(file), target);
      const isFolder = statSync(target).isDirectory();
      return git.ignores(target, isFolder) ? [] : [[composed(name), { path: target, isFolder }]];
    });
  };
}

/** The site's root, or else the folder of snippets outside it that holds `folder`. */
export function baseOf({ root, readable }: Confines, folder: string): string {
  return [root, ...readable].find((base) => isWithin(base, folder)) ?? folder;
}
