// Windows and macOS ignore letter case. Once Logo.png is renamed logo.png, a stale and a wanted name mean one file there.
import { lstatSync } from "node:fs";
import path from "node:path";
import { ancestorsOf, composed } from "../../base/paths.js";
import { kindAt } from "../../project/input/files.js";

export interface Respellings {
  /** From the old name to the new, folders before what is in them. The server may well tell the two apart. */
  renames: Map<string, string>;
  /** Both names of each such file. It is neither removed under the old nor taken for another's under the new. */
  sharedNames: Set<string>;
}

export function findRespellings(
  out: string,
  stale: readonly string[],
  wanted: readonly (readonly string[])[],
): Respellings {
  const found: Respellings = { renames: new Map(), sharedNames: new Set() };
  if (!stale.length) return found;
  const staleByKey = new Map(withFolders(stale).map((name) => [keyOf(name), name]));
  const wantedFiles = new Set(wanted.flat());
  for (const name of withFolders([...wantedFiles])) {
    const old = staleByKey.get(keyOf(name));
    if (old === undefined || old === name || !isOneEntry(`${out}/${old}`, `${out}/${name}`)) continue;
    // A file cannot become a folder by being renamed, nor a folder a file.
    const kind = wantedFiles.has(name) ? "file" : "folder";
    if (kindAt(`${out}/${old}`) !== kind) continue;
    if (kind === "file") found.sharedNames.add(old).add(name);
    if (path.posix.basename(old) !== path.posix.basename(name)) found.renames.set(old, name);
  }
  return found;
}

function withFolders(files: readonly string[]): string[] {
  return [...new Set(files.flatMap((file) => [...ancestorsOf(file), file]))];
}

/** The same for two names that are one file on macOS and Windows. */
export function keyOf(name: string): string {
  return composed(name).toLowerCase();
}

function isOneEntry(a: string, b: string): boolean {
  if (!kindAt(a) || !kindAt(b)) return false;
  return lstatSync(a, { bigint: true }).ino === lstatSync(b, { bigint: true }).ino;
}
