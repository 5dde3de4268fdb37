// A repository's files and folders as one commit has them. All that it gives is plain data.
import { existsSync } from "node:fs";
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { composed, isWithin, siteName } from "../../base/paths.js";
import { didYouMean } from "../../base/text.js";
import { readObject } from "./objects-now.js";
import { gitOutput, refusalOf } from "./run.js";
import { gitFoldersOf, repositoryOf, textIfThere } from "./settings.js";

export interface Revision {
  /** The top of its repository. */
  top: string;
  /** As the author wrote it. */
  name: string;
  commit: string;
  tree: string;
}

export interface TreeEntry {
  /** Where it would lie on disk. */
  path: string;
  kind: "file" | "folder" | "link" | "submodule";
  isExecutable: boolean;
  id: string;
  revision: Revision;
}

/** By a tree's word for it. Any other mode is a file's. */
const KINDS: Record<string, TreeEntry["kind"]> = { 40000: "folder", 120000: "link", 160000: "submodule" };
/** No checkout has these, but a tree that was made by hand may. */
const FORBIDDEN_NAME = /^(?:\.{0,2}|\.git)$|[/\\]/i;
/** Where the name of a branch or a tag ends in "main~2", "main^{/Add saving}" or "main@{1}". */
const AFTER_REF = /[~^:]|@\{/;
const REF_FOLDERS = ["", "refs", "refs/tags", "refs/heads", "refs/remotes"];
/** That of a tag or a branch, as people choose them. */
export const PLAIN_NAME: RegExp = /^\w[\w./-]{0,31}$/;
const MOST_LINKS = 40;

const trees = new Map<string, Buffer>();

/** `name` is any that git knows for a commit. It reaches git as a line of input, and so is never an option. */
export function revisionNamed(top: string, name: string): Revision | undefined {
  const named = readObject(top, name);
  const commit = named?.type === "tag" ? readObject(top, `${named.id}^{commit}`) : named;
  const tree = commit?.type === "commit" ? /^tree (\w+)/.exec(commit.bytes.toString("latin1"))?.[1] : undefined;
  return commit && tree ? { top, name, commit: commit.id, tree } : undefined;
}

/** The error for a name that `revisionNamed` does not know in the repository that holds `file`. */
export function noRevision(file: string, name: string): SiteError {
  return new SiteError("no-revision", `cannot find the revision "${name}"`, { hint: hintFor(file, name) });
}

function hintFor(file: string, name: string): string {
  const top = repositoryOf(file);
  if (!top) return "it is looked for in the git repository that holds the path, and none does";
  if (/^[^{]*\.\./.test(name)) return "only diff takes a range of revisions";
  const refusal = refusalOf(top);
  if (refusal) return refusal;
  if (liesInSubmodule(top, file))
    return 'the path lies in a submodule that is empty: run "git submodule update --init"';
  if (existsSync(path.join(gitFoldersOf(top).shared, "shallow")))
    return 'this clone is shallow: run "git fetch --unshallow --tags", or give actions/checkout "fetch-depth: 0"';
  const refs = gitOutput(top, ["for-each-ref", "--format=%(refname:short)"])?.split("\n") ?? [];
  if (refs.includes(`origin/${refOf(name)}`)) return `this clone has that branch as "origin/${refOf(name)}"`;
  const remedy = `make the tag with "git tag ${name}" or, if another clone has it, push and fetch with --tags`;
  const where = `looked in the repository "${path.basename(top)}"`;
  return [didYouMean(name, refs), PLAIN_NAME.test(name) && remedy, where].filter(Boolean).join("\n");
}

function liesInSubmodule(top: string, file: string): boolean {
  if (file === top) return false;
  const listed = gitOutput(top, ["ls-files", "--stage", "--", `:(literal)${siteName(top, file)}`]);
  return listed ? listed.startsWith("160000") : liesInSubmodule(top, path.dirname(file));
}

function refOf(name: string): string {
  return name.split(AFTER_REF)[0]?.replace(/^@$/, "") || "HEAD";
}

/** Git's files whose change may give a name another meaning, whether they are there or not. */
export function filesBehind(top: string, name: string): string[] {
  const { own, shared } = gitFoldersOf(top);
  const ref = refOf(name);
  const head = path.join(own, "HEAD");
  const branch = /^ref: (.+)/.exec(textIfThere(head))?.[1];
  const loose = ref === "HEAD" ? [branch ?? ref] : REF_FOLDERS.map((folder) => path.join(folder, ref));
  const files = [...loose, "packed-refs", "reftable/tables.list", "shallow"].map((one) => path.join(shared, one));
  return ref === "HEAD" ? [head, ...files] : files;
}

export function rootOf(revision: Revision): TreeEntry {
  return { path: revision.top, kind: "folder", isExecutable: false, id: revision.tree, revision };
}

/** The file or folder at an absolute path, past any symbolic links. Its `path` is where those have led. */
export function entryAt(revision: Revision, file: string, linksLeft: number = MOST_LINKS): TreeEntry | undefined {
  if (file === revision.top) return rootOf(revision);
  if (!isWithin(revision.top, file)) return undefined;
  const parent = entryAt(revision, path.dirname(file), linksLeft);
  const entry = parent?.kind === "folder" ? entriesOf(parent).get(composed(path.basename(file))) : undefined;
  return entry && followed(entry, linksLeft);
}

/** A link as what it leads to in the same commit, and a submodule as its folder. */
export function followed(entry: TreeEntry, linksLeft: number = MOST_LINKS): TreeEntry {
  const { revision, kind } = entry;
  if (kind === "file" || kind === "folder") return entry;
  const name = `${siteName(revision.top, entry.path)} at "${revision.name}"`;
  if (kind === "submodule") {
    const folder = submoduleAt(entry);
    if (folder) return folder;
    const hint = 'run "git submodule update --init", and "git fetch" in the submodule';
    throw new SiteError("no-revision", `this clone lacks the commit of the submodule ${name}`, { hint });
  }
  const goal = path.resolve(path.dirname(entry.path), bytesOfEntry(entry).toString());
  const target = linksLeft > 0 ? entryAt(revision, goal, linksLeft - 1) : undefined;
  if (target) return target;
  throw new SiteError("broken-symlink", `the symbolic link ${name} leads to nothing in that revision`);
}

export function submoduleAt({ path: top, id, revision }: TreeEntry): TreeEntry | undefined {
  const inner = repositoryOf(top) === top ? revisionNamed(top, id) : undefined;
  return inner && rootOf({ ...inner, name: revision.name });
}

/** What a folder holds, by names with their accents composed. A tree is a run of "<mode> <name>\0<id's bytes>". */
export function entriesOf(folder: TreeEntry): Map<string, TreeEntry> {
  const bytes = cached(trees, folder.id, () => bytesOfEntry(folder));
  const entries = new Map<string, TreeEntry>();
  for (let start = 0; start < bytes.length; ) {
    const [space, nameEnd] = [bytes.indexOf(" ", start), bytes.indexOf(0, start)];
    if (nameEnd < 0) break;
    const [mode, name] = [bytes.toString("latin1", start, space), bytes.toString("utf8", space + 1, nameEnd)];
    start = nameEnd + 1 + folder.id.length / 2;
    if (FORBIDDEN_NAME.test(name)) continue;
    entries.set(composed(name), {
      path: path.join(folder.path, name),
      kind: KINDS[mode] ?? "file",
      isExecutable: mode === "100755",
      id: bytes.toString("hex", nameEnd + 1, start),
      revision: folder.revision,
    });
  }
  return entries;
}

export function bytesOfEntry({ path: file, id, revision }: TreeEntry): Buffer {
  const object = readObject(revision.top, id);
  if (object) return object.bytes;
  throw new SiteError("no-revision", `this clone lacks ${siteName(revision.top, file)} at "${revision.name}"`, {
    hint: 'ssg never fetches. If the clone is partial, run "git fetch --refetch --no-filter", or clone without --filter',
  });
}
