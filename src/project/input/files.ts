// The only way from a name in a page to a file on disk: confined, cached, and the same on every system.
import { existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { SiteError, unlessThrown } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { composed, isWithin, realPath, siteName } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { readSource } from "./read.js";

export interface Confines {
  root: string;
  /** The real paths of the folders that may be read. */
  readable: readonly string[];
  /** Output folders, which are never read although they may lie in a readable one. */
  unreadable: readonly string[];
  encoding?: string | undefined;
  /** The pages that plugins made, by the path that each would have. They are read as if they were files. */
  made?: ReadonlyMap<string, { text: string }>;
}

export interface Entry {
  name: string;
  kind: "file" | "folder" | "link" | "other";
}

/** Told every path whose state decided an answer, whether something is there or not. */
export type OnDependency = (path: string) => void;

function kindOf(stats: { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean }): Entry["kind"] {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "folder";
  return stats.isSymbolicLink() ? "link" : "other";
}

function partsOf(name: string): string[] {
  if (!name.includes("/")) return [composed(name)];
  return (name.includes("..") ? path.posix.normalize(composed(name)) : composed(name)).split("/");
}

export function isReadable({ readable, unreadable }: Confines, file: string): boolean {
  return readable.some((folder) => isWithin(folder, file)) && !unreadable.some((folder) => isWithin(folder, file));
}

/** What is at a path now, without following a link there. */
export function kindAt(file: string): Entry["kind"] | undefined {
  const stats = unlessThrown(() => lstatSync(file, { throwIfNoEntry: false }));

  return stats && kindOf(stats);
}

/** A folder that is missing or closed to us holds nothing that we can use. */
export function entriesIn(folder: string): Entry[] {
  const entries = unlessThrown(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
}

export class SourceFiles {
  private readonly listings = new Map<string, Map<string, Entry>>();
  private readonly sources = new Map<string, Source>();

  constructor(private readonly confines: Confines) {}

  /**
   * The real path of the file `name` below the real folder `base`, if there is one. Names are compared with
   * folder listings and not handed to the system, so letter case always matters and an accent's form never does.
   */
  find(base: string, name: string, onDependency: OnDependency): string | undefined {
    let current = base;
    let kind: Entry["kind"] = "folder";
    for (const part of partsOf(name)) {
      if (part === "" || part === ".") continue;
      if (kind !== "folder") {
        kind = "other";
        break;
      }
      if (part === "..") {
        current = path.dirname(current);
        continue;
      }
      const entry = this.list(current).get(part);
      current = (current.endsWith(path.sep) ? current : current + path.sep) + (entry?.name ?? part);
      kind = entry?.kind ?? "other";
      if (kind === "link") [current, kind] = this.follow(current, onDependency);
    }
    if (kind === "file") return this.confine(current, name, onDependency);
    onDependency(current);
    return undefined;
  }

  /** Reads a file, once until it is forgotten. */
  read(file: string): Source {
    return cached(this.sources, file, () => {
      const name = this.nameOf(file);
      const text = this.confines.made?.get(file)?.text;
      return text === undefined ? readSource(file, name, this.confines.encoding) : { name, path: file, text };
    });
  }

  nameOf(file: string): string {
    return siteName(this.confines.root, file);
  }

  /** Existing paths like `name` below `base`: the folders in any letter case, and every file in the last one. */
  neighbours(base: string, name: string): string[] {
    const folders = partsOf(name)
      .slice(0, -1)
      .filter((part) => part !== "" && part !== ".");
    let folder = base;
    let prefix = "";
    for (const part of folders) {
      const actual = [...this.list(folder).keys()].find((key) => key.toLowerCase() === part.toLowerCase()) ?? part;
      folder = path.join(folder, actual);
      prefix += `${actual}/`;
    }
    if (!isReadable(this.confines, realPath(folder))) return [];
    return [...this.list(folder)].filter(([, entry]) => entry.kind !== "folder").map(([key]) => prefix + key);
  }

  /** Drops what is known of a path that has changed. Returns false if it is sure that the path was no folder. */
  forget(changed: string): boolean {
    const parent = path.dirname(changed);
    const listing = this.listings.get(parent);
    const before = listing?.get(composed(path.basename(changed)))?.kind;
    const now = kindAt(changed);
    if (before !== now) this.listings.delete(parent);
    const wasRead = this.sources.delete(changed);
    if (wasRead && now === "file") return false;
    // Only the parent's listing can tell what was there before.
    const isFileOrNothing = (kind: Entry["kind"] | undefined): boolean => kind === undefined || kind === "file";
    if (listing && isFileOrNothing(before) && isFileOrNothing(now)) return false;
    for (const cache of [this.listings, this.sources]) {
      for (const key of cache.keys()) if (isWithin(changed, key)) cache.delete(key);
    }
    return true;
  }

  /** Whether the listing of a path's folder is known, and still right about that path. */
  isListedAsItIs(file: string): boolean {
    const listing = this.listings.get(path.dirname(file));
    return listing !== undefined && listing.get(composed(path.basename(file)))?.kind === kindAt(file);
  }

  /** What a folder holds, by names with their accents composed. */
  list(folder: string): ReadonlyMap<string, Entry> {
    return cached(this.listings, folder, () => new Map(entriesIn(folder).map((one) => [composed(one.name), one])));
  }

  private follow(link: string, onDependency: OnDependency): [string, Entry["kind"]] {
    const target = realPath(link);
    onDependency(link);
    onDependency(target);
    if (existsSync(target)) return [target, kindOf(statSync(target))];
    throw brokenLink(this.nameOf(link), target);
  }

  private confine(file: string, name: string, onDependency: OnDependency): string {
    onDependency(file);
    if (isReadable(this.confines, file)) return file;
    const isOutput = this.confines.unreadable.some((folder) => isWithin(folder, file));
    throw new SiteError("outside-site", `"${name}" leads ${isOutput ? "into the output folder" : "outside the site"}`, {
      hint: isOutput ? undefined : 'to quote files from another folder, add that folder to "snippets" in the config',
    });
  }
}

export function brokenLink(name: string, target: string): SiteError {
  const cause = kindAt(target) === "link" ? "loops back to itself" : "leads nowhere";
  return new SiteError("broken-symlink", `the symbolic link ${name} ${cause}`);
}
