// Writes the files of a commit into an empty folder. Unlike a checkout, it runs no filter and no hook.
import { cpSync, linkSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { systemCode, unlessRefused } from "../../base/diagnostics.js";
import { siteName } from "../../base/paths.js";
import { GitIgnore } from "./ignore.js";
import { readObjects } from "./objects-now.js";
import {
  bytesOfEntry,
  entriesOf,
  type Revision,
  revisionNamed,
  rootOf,
  submoduleAt,
  type TreeEntry,
} from "./revision.js";
import { gitOutput } from "./run.js";
import { gitFoldersOf } from "./settings.js";

const NO_TEXT = /\.(?:png|jpe?g|gif|webp|avif|ico|pdf|mp[34]|webm|mov|woff2?|[ot]tf|zip|gz|jar|docx|parquet)$/i;

/** How many files are held in memory at once. */
const FILES_PER_READ = 100;

interface Options {
  /** Whether to leave out pictures and the like, and any file that this clone lacks. */
  isOnlyText?: boolean;
  /** The files of other copies, which this one shares by hard links and adds to. Nothing may write to any of them. */
  copies?: Map<string, string>;
}

/** A revision with its submodules as they were then, less those that this clone lacks. */
export function writeRevision(revision: Revision, folder: string, { isOnlyText, copies }: Options): void {
  const copyOf = (entry: TreeEntry): string => folder + entry.path.slice(revision.top.length);
  const links: [goal: Buffer, file: string][] = [];
  const keyOf = ({ id, isExecutable }: TreeEntry): string => `${id} ${isExecutable}`;
  const share = (entry: TreeEntry): boolean => {
    const twin = entry.kind === "file" ? copies?.get(keyOf(entry)) : undefined;
    return twin !== undefined && whereAllowed(() => linkSync(twin, copyOf(entry)));
  };
  const write = (entry: TreeEntry, known: Buffer | undefined): void => {
    const bytes = known ?? (isOnlyText ? unlessRefused(() => bytesOfEntry(entry)) : bytesOfEntry(entry));
    const mode = entry.isExecutable ? 0o777 : 0o666;
    // Where a disk ignores case, "a.md" may be there as "A.md", and to write over that would change its twins too.
    const flag = copies ? "wx" : "w";
    if (bytes && entry.kind === "link") links.push([bytes, copyOf(entry)]);
    else if (bytes && whereAllowed(() => writeFileSync(copyOf(entry), bytes, { mode, flag })))
      copies?.set(keyOf(entry), copyOf(entry));
  };
  const writeFolder = (tree: TreeEntry | undefined): void => {
    if (!tree) return;
    whereAllowed(() => mkdirSync(copyOf(tree), { recursive: true }));
    if (tree.path === tree.revision.top) markAsCheckout(tree.revision, copyOf(tree));
    const files: TreeEntry[] = [];
    for (const entry of entriesOf(tree).values()) {
      if (entry.kind === "folder") writeFolder(entry);
      else if (entry.kind === "submodule") writeFolder(submoduleAt(entry));
      else if (!(isOnlyText && NO_TEXT.test(entry.path)) && !share(entry)) files.push(entry);
    }
    while (files.length) {
      const some = files.splice(0, FILES_PER_READ);
      const ids = some.map(({ id }) => id);
      const objects = readObjects(tree.revision.top, ids);
      for (const [index, entry] of some.entries()) write(entry, objects[index]?.bytes);
    }
  };
  writeFolder(rootOf(revision));
  // Links come once every folder is there, so that nothing is written through one.
  for (const [goal, file] of links) whereAllowed(() => symlinkSync(goal, file));
}

/** Only the text files that this clone has. Of the files in `needed`, those that git ignores are copied as they are. */
export function writeSnapshot(top: string, commit: string, folder: string, needed: readonly string[]): void {
  const git = new GitIgnore(top);
  for (const file of new Set(needed)) {
    if (git.ignores(file))
      whereAllowed(() => cpSync(file, path.join(folder, siteName(top, file)), { dereference: true }));
  }
  const revision = revisionNamed(top, commit);
  if (revision) unlessRefused(() => writeRevision(revision, folder, { isOnlyText: true }));
}

/** In such a folder git knows the repository's tags and what the commit tracks. The repository is not told of it. */
function markAsCheckout({ top, commit }: Revision, folder: string): void {
  mkdirSync(path.join(folder, ".git"), { recursive: true });
  writeFileSync(path.join(folder, ".git", "HEAD"), `${commit}\n`);
  writeFileSync(path.join(folder, ".git", "commondir"), `${gitFoldersOf(top).shared}\n`);
  gitOutput(folder, ["--git-dir=.git", "--work-tree=.", "read-tree", "--no-recurse-submodules", commit]);
}

/** A name or a link that this system does not allow is left out. */
function whereAllowed(write: () => void): boolean {
  try {
    write();
    return true;
  } catch (thrown) {
    if (["ENOSPC", "EDQUOT", undefined].includes(systemCode(thrown))) throw thrown;
    return false;
  }
}
