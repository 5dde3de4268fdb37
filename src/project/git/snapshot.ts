// Writes the files of a commit into an empty folder. Unlike a checkout, it runs no filter and no hook.
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { systemCode } from "../../base/diagnostics.js";
import { isWithin, realPath, siteName } from "../../base/paths.js";
import { GitIgnore } from "./ignore.js";
import { Repository, type TreeFile } from "./repository.js";
import { bytesOfEntry, entriesOf, type Revision, rootOf, submoduleAt, type TreeEntry } from "./revision.js";
import { gitOutput } from "./run.js";
import { gitFoldersOf, repositoryOf } from "./settings.js";

const NO_TEXT = /\.(?:png|jpe?g|gif|webp|avif|ico|pdf|mp[34]|webm|mov|woff2?|[ot]tf|zip|gz|jar|docx|parquet)$/i;
const GITS_OWN = /(?:^|[/\\])\.git(?:[/\\]|$)/i;
const FILES_AT_ONCE = 64;

/** All of a revision, with its submodules as they were then. One that this clone lacks is left out. */
export function writeRevision(revision: Revision, folder: string): void {
  const links: (() => void)[] = [];
  const write = (entry: TreeEntry): void => {
    const name = path.relative(revision.top, entry.path);
    if (entry.kind === "link") {
      links.push(() => create(folder, name, (file) => symlinkSync(bytesOfEntry(entry), file)));
    } else if (entry.kind === "file") {
      const [bytes, mode] = [bytesOfEntry(entry), entry.isExecutable ? 0o777 : 0o666];
      create(folder, name, (file) => writeFileSync(file, bytes, { mode }));
    } else {
      const inner = entry.kind === "submodule" ? submoduleAt(entry) : entry;
      if (inner && inner.path === inner.revision.top) markAsCheckout(inner.revision, path.join(folder, name));
      for (const below of inner ? entriesOf(inner).values() : []) write(below);
    }
  };
  write(rootOf(revision));
  // Links come last, so that no file is written through one.
  for (const link of links) link();
}

/** In such a folder git knows the repository's tags and what the commit tracks. The repository is not told of it. */
function markAsCheckout({ top, commit }: Pick<Revision, "top" | "commit">, folder: string): void {
  mkdirSync(path.join(folder, ".git"), { recursive: true });
  writeFileSync(path.join(folder, ".git", "HEAD"), `${commit}\n`);
  writeFileSync(path.join(folder, ".git", "commondir"), `${gitFoldersOf(top).shared}\n`);
  gitOutput(folder, ["--git-dir=.git", "--work-tree=.", "read-tree", "--no-recurse-submodules", commit]);
}

/** Only the text files. Of the files in `needed`, those that git ignores are copied as they are. */
export async function writeSnapshot(
  repository: Repository,
  commit: string,
  folder: string,
  needed: readonly string[],
): Promise<void> {
  const { top } = repository;
  const entries = repository.filesAt(commit).filter((entry) => !NO_TEXT.test(entry.path));
  const ofKind = (kind: TreeFile["kind"]): TreeFile[] => entries.filter((entry) => entry.kind === kind);
  markAsCheckout({ top, commit }, folder);

  const git = new GitIgnore(top);
  for (const file of new Set(needed)) {
    if (git.ignores(file)) create(folder, siteName(top, file), (copy) => copyFileSync(file, copy));
  }
  for (const submodule of ofKind("submodule")) await writeSubmodule(top, submodule, folder);
  // Links come last, so that no file is written through one.
  const written = [...ofKind("file"), ...ofKind("link")];
  for (let start = 0; start < written.length; start += FILES_AT_ONCE) {
    const batch = written.slice(start, start + FILES_AT_ONCE);
    const contents = await Promise.all(batch.map(({ id }) => repository.bytesOf(id)));
    for (const [index, { path: name, kind }] of batch.entries()) {
      const bytes = contents[index];
      if (bytes)
        create(folder, name, (file) => (kind === "link" ? symlinkSync(bytes, file) : writeFileSync(file, bytes)));
    }
  }
}

/** One that is checked out, at the commit that the tree records or, if the clone lacks that, at its own. */
async function writeSubmodule(top: string, { path: name, id }: TreeFile, folder: string): Promise<void> {
  const [place, copy] = [path.join(top, name), path.join(folder, name)];
  const isThere = repositoryOf(place) === place && isWithin(folder, copy) && !GITS_OWN.test(name);
  const submodule = isThere ? Repository.around(place) : undefined;
  const commit = submodule?.commitNamed(id) ?? submodule?.head;
  try {
    if (submodule && commit) await writeSnapshot(submodule, commit, copy, []);
  } finally {
    submodule?.close();
  }
}

/** A name that leads outside the folder or into git's own is left out, and so is one that this system does not allow. */
function create(folder: string, name: string, write: (file: string) => void): void {
  const file = path.join(folder, name);
  if (!isWithin(folder, realPath(path.dirname(file))) || GITS_OWN.test(name)) return;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    write(file);
  } catch (thrown) {
    if (["ENOSPC", "EDQUOT", undefined].includes(systemCode(thrown))) throw thrown;
  }
}
