// Works out the moves that bring staged files into the output folder, and what stands in their way. It only looks.
import { lstatSync, readdirSync } from "node:fs";
import { cached } from "../base/lazy.js";
import { ancestorsOf, composed } from "../base/paths.js";
import { kindAt } from "../input/files.js";

export interface Changes {
  staged: readonly string[];
  /** Files that the folder holds already, byte for byte. */
  unchanged: readonly string[];
  /** Files of an earlier build that are no longer wanted. */
  stale: readonly string[];
}

export interface Plan {
  /** Files and emptied folders that go first. */
  removals: Set<string>;
  /** Files, or whole folders where the output folder has none of that name. True where one replaces a file. */
  arrivals: Map<string, boolean>;
  /** For each file that cannot arrive, what is in its way. */
  obstacles: Map<string, { path: string; kind: string }>;
}

export function planCommit(out: string, changes: Changes, mayReplace: (path: string) => boolean): Plan {
  const kinds = new Map<string, ReturnType<typeof kindAt> | "nothing">();
  const kindOf = (name: string): string | undefined => cached(kinds, name, () => kindAt(`${out}/${name}`) ?? "nothing");
  // Nothing is ever written or removed through a symbolic link, which could lead anywhere.
  const firstNonFolder = (name: string): string =>
    ancestorsOf(name).find((folder) => kindOf(folder) !== "folder") ?? name;
  const isRespelt = respellings(out, changes);
  const removals = new Set(
    changes.stale.filter((name) => firstNonFolder(name) === name && kindOf(name) === "file" && !isRespelt(name)),
  );
  const plan: Plan = { removals, arrivals: new Map(), obstacles: new Map() };

  const isEmptied = (folder: string): boolean =>
    readdirSync(`${out}/${folder}`).every(
      (name) =>
        removals.has(`${folder}/${name}`) ||
        (kindOf(`${folder}/${name}`) === "folder" && isEmptied(`${folder}/${name}`)),
    );

  for (const output of changes.staged) {
    const name = firstNonFolder(output);
    const kind = kindOf(name) ?? "other";
    if (kind === "nothing" || removals.has(name)) {
      plan.arrivals.set(name, false);
    } else if (kind === "folder" ? !isEmptied(name) : !mayReplace(name) && !isRespelt(name)) {
      plan.obstacles.set(output, { path: name, kind });
    } else if (kind === "file" && name === output) {
      plan.arrivals.set(name, true);
    } else {
      removals.add(name);
      plan.arrivals.set(name, false);
    }
  }
  return plan;
}

/** Where letter case is ignored, a page renamed from A.md to a.md has a stale and a wanted name for one file. */
function respellings(out: string, { staged, unchanged, stale }: Changes): (name: string) => boolean {
  const keyOf = (name: string): string => composed(name).toLowerCase();
  const staleByKey = new Map(stale.map((name) => [keyOf(name), name]));
  const inodeOf = (name: string): bigint | undefined =>
    kindAt(`${out}/${name}`) ? lstatSync(`${out}/${name}`, { bigint: true }).ino : undefined;
  const respelt = (stale.length ? [...staged, ...unchanged] : []).flatMap((name) => {
    const old = staleByKey.get(keyOf(name));
    return old && inodeOf(old) !== undefined && inodeOf(old) === inodeOf(name) ? [old, name] : [];
  });
  const names = new Set(respelt);
  return (name) => names.has(name);
}
