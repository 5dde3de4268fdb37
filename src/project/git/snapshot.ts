// Writes the text files of a commit into an empty folder. Unlike a checkout, it runs no filter and no hook.
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { systemCode } from "../../base/diagnostics.js";
import { isWithin, realPath, siteName } from "../../base/paths.js";
import { GitIgnore } from "./ignore.js";
import type { Repository, TreeFile } from "./repository.js";

const NO_TEXT = /\.(?:png|jpe?g|gif|webp|avif|ico|pdf|mp[34]|webm|mov|woff2?|[ot]tf|zip|gz|jar|docx|parquet)$/i;
const FILES_AT_ONCE = 64;

/** Of the files in `needed`, those that no commit can hold are copied as they are: ignored ones, and submodules'. */
export async function writeSnapshot(
  repository: Repository,
  commit: string,
  folder: string,
  needed: readonly string[],
): Promise<void> {
  const { top } = repository;
  const entries = repository.filesAt(commit).filter((entry) => !NO_TEXT.test(entry.path));
  const ofKind = (kind: TreeFile["kind"]): TreeFile[] => entries.filter((entry) => entry.kind === kind);
  // It marks the top for whatever looks for one.
  mkdirSync(path.join(folder, ".git"));

  const git = new GitIgnore(top);
  const submodules = ofKind("submodule").map((entry) => path.join(top, entry.path));
  for (const file of new Set(needed)) {
    const isUnversioned = isWithin(top, file) && (git.ignores(file) || submodules.some((sub) => isWithin(sub, file)));
    if (isUnversioned) create(folder, siteName(top, file), (copy) => copyFileSync(file, copy));
  }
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
