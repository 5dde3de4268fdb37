// A page's way to folders, and to files as a revision has them. As the reader does, it records what it is asked.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { cachedFor } from "../../base/lazy.js";
import { composed, folderOf, realPath } from "../../base/paths.js";
import type { Snippet } from "../../code/snippets/lines.js";
import { GitIgnore } from "../../project/git/ignore.js";
import {
  entriesOf,
  entryAt,
  filesBehind,
  noRevision,
  type Revision,
  revisionNamed,
} from "../../project/git/revision.js";
import { repositoryOf } from "../../project/git/settings.js";
import {
  baseOf,
  bytesOf,
  confined,
  type FolderFile,
  filesOf,
  labelOf,
  type SourcePath,
  storedPath,
} from "../../project/git/source-path.js";
import { decode } from "../../project/input/decode.js";
import { isReadable, kindAt } from "../../project/input/files.js";
import { type Reader, snippetOf } from "./reader.js";

export type Wanted = "file" | "folder" | "file or folder";

/** A shorter name, such as "1", may be a tag that the id of its commit happens to start with. */
const SHORTEST_ID = 7;

/** The first folder of that name on disk, below one of `folders`. As for a file, letter case always matters. */
export function findFolder(reader: Reader, folders: readonly string[], name: string): SourcePath | undefined {
  const { config, files } = reader.context;
  const step = (folder: string | undefined, part: string): string | undefined => {
    if (folder === undefined || ["", ".", ".."].includes(part)) return folder && path.resolve(folder, part);
    const entry = files.list(folder).get(part);
    reader.dependOn(path.join(folder, part));
    return entry && realPath(path.join(folder, entry.name));
  };
  for (const base of folders) {
    const found = composed(name).split("/").reduce(step, base);
    if (found && kindAt(found) === "folder") return confined(config, { path: found, isFolder: true }, name);
  }
  return undefined;
}

/** Each place is looked at in the repository that holds it. Undefined if one has the revision, but none the name. */
export function findAtRevision(
  reader: Reader,
  folders: readonly string[],
  name: string,
  rev: string,
  wanted: Wanted,
): SourcePath | undefined {
  const { config } = reader.context;
  const places = folders.map((folder) => placeOf(path.resolve(path.join(folder, name))));
  const allowed = places.filter((place) => isReadable(config, place));
  if (!allowed.length) confined(config, { path: places[0] as string, isFolder: false }, name);
  for (const place of allowed) {
    const revision = revisionFor(reader, place, rev);
    const entry = revision && entryAt(revision, place);
    if (entry && wanted.includes(entry.kind)) return confined(config, storedPath(entry), name);
  }
  const likeliest = likeliestOf(allowed, name);
  if (!revisionFor(reader, likeliest, rev)) throw noRevision(likeliest, rev);
  return undefined;
}

/** Today's links count only where they lead to another repository. In its own, a revision has the links of its day. */
function placeOf(written: string): string {
  const real = realPath(written);
  return real === written || repositoryOf(real) === repositoryOf(written) ? written : real;
}

/** The place of which most is on disk today. */
function likeliestOf(places: readonly string[], name: string): string {
  for (let up = 0; up < name.split("/").length; up++) {
    const place = places.find((one) => kindAt(path.join(one, "../".repeat(up))));
    if (place) return place;
  }
  return places[0] as string;
}

/** The paths that a revision has beside a name, for a hint. */
export function neighboursAt(reader: Reader, folders: readonly string[], name: string, rev: string): string[] {
  return folders.flatMap((folder) => {
    const parent = placeOf(path.dirname(path.join(folder, name)));
    const revision = isReadable(reader.context.config, parent) ? revisionFor(reader, parent, rev) : undefined;
    const entry = revision && entryAt(revision, parent);
    return entry?.kind === "folder" ? Array.from(entriesOf(entry).keys(), (one) => folderOf(name) + one) : [];
  });
}

function revisionFor(reader: Reader, place: string, rev: string): Revision | undefined {
  const top = reader.remember(`repository of ${place}`, () => repositoryOf(place) ?? "");
  if (!top) return undefined;
  return reader.remember(`revision ${top}\0${rev}`, () => {
    const revision = revisionNamed(top, rev);
    const canMove = !revision?.commit.startsWith(rev) || rev.length < SHORTEST_ID;
    if (canMove && !reader.context.isOneOff) for (const file of filesBehind(top, rev)) reader.dependOn(file);
    return { revision };
  }).revision;
}

/** The commit that the site's work tree is at, or "HEAD" where git does not say. */
export function currentCommit(reader: Reader): string {
  return revisionFor(reader, reader.context.config.root, "HEAD")?.commit ?? "HEAD";
}

/** A folder's files. The page depends on which there are, and on one's content only once it is read. */
export function folderFiles(reader: Reader, folder: SourcePath, withDotFiles = false): FolderFile[] {
  const { config, files, isOneOff, inspects } = reader.context;
  if (folder.stored) return filesOf(config, folder, { withDotFiles });
  const base = baseOf(config, folder.path);
  // In a single build nothing changes, so git is asked once for all pages.
  const git = cachedFor(isOneOff || inspects ? files : reader, `ignores of ${base}`, () => new GitIgnore(base));
  reader.dependOn(folder.path);
  return filesOf(config, folder, { withDotFiles, files, git, dependOn: reader.dependOn });
}

export function readSourceBytes(reader: Reader, file: SourcePath): Buffer {
  reader.noteUse(file.path, file.stored?.revision.name);
  return bytesOf(reader.context.config, file);
}

export function readSourceSnippet(reader: Reader, file: SourcePath): Snippet {
  if (!file.stored) return reader.readSnippet(file.path);
  const { files } = reader.context;
  const { id, revision } = file.stored;
  reader.noteUse(file.path, revision.name);
  const read = (): Snippet => snippetOf({ name: files.nameOf(file.path), text: decodeStored(reader, file) });
  return cachedFor(files, `snippet of ${file.path}\0${id}`, read);
}

/** Today's file has other lines, so a fault in an old one is told at the call. */
function decodeStored({ context: { config } }: Reader, file: SourcePath): string {
  try {
    return decode(bytesOf(config, file), labelOf(config, file), config.encoding);
  } catch (thrown) {
    throw thrown instanceof SiteError ? new SiteError(thrown.code, thrown.message, { hint: thrown.hint }) : thrown;
  }
}
