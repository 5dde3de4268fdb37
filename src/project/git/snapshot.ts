// Writes the files of a commit into an empty folder. Unlike a checkout, it runs no filter and no hook.
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { systemCode, unlessRefused } from "../../base/diagnostics.js";
import { isWithin, realPath, siteName } from "../../base/paths.js";
import { GitIgnore } from "./ignore.js";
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

/** A revision with its submodules as they were then. One that this clone lacks is left out, as is a file without bytes. */
export function writeRevision(
  revision: Revision,
  folder: string,
  bytesOf: (entry: TreeEntry) => Buffer | undefined = bytesOfEntry,
): void {
  const links: (() => void)[] = [];
  const write = (entry: TreeEntry): void => {
    const name = path.relative(revision.top, entry.path);
    if (entry.kind === "folder" || entry.kind === "submodule") {
      const inner = entry.kind === "submodule" ? submoduleAt(entry) : entry;
      if (inner && inner.path === inner.revision.top) markAsCheckout(inner.revision, path.join(folder, name));
      for (const below of inner ? entriesOf(inner).values() : []) write(below);
      return;
    }
    const bytes = bytesOf(entry);
    const mode = entry.isExecutable ? 0o777 : 0o666;
    if (bytes && entry.kind === "link") links.push(() => create(folder, name, (file) => symlinkSync(bytes, file)));
    else if (bytes) create(folder, name, (file) => writeFileSync(file, bytes, { mode }));
  };
  write(rootOf(revision));
  // Links come last, so that no file is written through one.
  for (const link of links) link();
}

/** Only the text files that this clone has. Of the files in `needed`, those that git ignores are copied as they are. */
export function writeSnapshot(
  { top }: { top: string },
  commit: string,
  folder: string,
  needed: readonly string[],
): void {
  const git = new GitIgnore(top);
  for (const file of new Set(needed)) {
    if (git.ignores(file)) create(folder, siteName(top, file), (copy) => copyFileSync(file, copy));
  }
  const textOf = (entry: TreeEntry): Buffer | undefined =>
    NO_TEXT.test(entry.path) ? undefined : unlessRefused(() => bytesOfEntry(entry));
  const revision = revisionNamed(top, commit);
  if (revision) unlessRefused(() => writeRevision(revision, folder, textOf));
}

/** In such a folder git knows the repository's tags and what the commit tracks. The repository is not told of it. */
function markAsCheckout({ top, commit }: Revision, folder: string): void {
  mkdirSync(path.join(folder, ".git"), { recursive: true });
  writeFileSync(path.join(folder, ".git", "HEAD"), `${commit}\n`);
  writeFileSync(path.join(folder, ".git", "commondir"), `${gitFoldersOf(top).shared}\n`);
  gitOutput(folder, ["--git-dir=.git", "--work-tree=.", "read-tree", "--no-recurse-submodules", commit]);
}

/** A name that leads outside the folder is left out, and so is one that this system does not allow. */
function create(folder: string, name: string, write: (file: string) => void): void {
  const file = path.join(folder, name);
  if (!isWithin(folder, realPath(path.dirname(file)))) return;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    write(file);
  } catch (thrown) {
    if (["ENOSPC", "EDQUOT", undefined].includes(systemCode(thrown))) throw thrown;
  }
}
