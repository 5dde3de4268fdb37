// Where code(), diff(), output() and file() look for what they name.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { folderOf, realPath } from "../../base/paths.js";
import type { SourcePath } from "../../project/git/source-path.js";
import { editionOf } from "../content/site-view.js";
import type { Run } from "../reader/run.js";
import { findAtRevision, findFolder, neighboursAt, type Wanted } from "../reader/sources.js";

/** The page on whose behalf a name is looked up. */
export type Seeker = Pick<Run, "reader" | "file">;

const NOUNS: Record<Wanted, string> = { file: "snippet", folder: "folder", "file or folder": "snippet or folder" };

/** Beside the page, in the snippets folders, in the content folder, and in the site's root. */
export function findSource(run: Seeker, name: string, wanted: Wanted, rev?: string): SourcePath {
  const found = findIfThere(run, name, wanted, rev);
  if (found) return found;
  if (findIfThere(run, name, "file or folder", rev)) {
    const other = wanted === "file" ? "folder" : "file";
    throw new SiteError("missing-file", `"${name}" is a ${other}, and a ${wanted} is needed here`);
  }
  const { reader } = run;
  const searched = foldersFor(run, name);
  if (rev === undefined) throw reader.notFound(NOUNS[wanted], searched, name);
  throw reader.notFound(NOUNS[wanted], searched, name, neighboursAt(reader, searched, name, rev), ` at "${rev}"`);
}

export function findIfThere(run: Seeker, name: string, wanted: Wanted, rev?: string): SourcePath | undefined {
  const { reader } = run;
  const searched = [...foldersFor(run, name), ...besideOriginal(run, name)];
  if (rev !== undefined) return findAtRevision(reader, searched, name, rev, wanted);
  const file = wanted === "folder" ? undefined : reader.find(searched, name);
  if (file) return { path: file, isFolder: false };
  return wanted === "file" ? undefined : findFolder(reader, searched, name);
}

function foldersFor({ reader, file: page }: Seeker, name: string): string[] {
  const { root, folders } = reader.context.config;
  if (name === "/") return [root];
  const beside = page && !name.startsWith("/") ? [path.dirname(page.file)] : [];
  return [...beside, ...folders.snippets, folders.content, root];
}

/** A translation shares the files that lie beside its original. */
function besideOriginal({ reader, file: page }: Seeker, name: string): string[] {
  const { folders, settings } = reader.context.config;
  const edition = page && !name.startsWith("/") && editionOf(page.path, settings.languages).folder;
  if (!edition) return [];
  const inEdition = folderOf(page.path).slice(edition.length);
  const originals = [`${settings.languages[0]}/${inEdition}`, inEdition];
  return originals.map((folder) => realPath(path.resolve(folders.content, folder)));
}
