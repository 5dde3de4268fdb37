// Works out the moves that bring staged files into the output folder, and what stands in their way. It only looks.
import { readdirSync } from "node:fs";
import { type Diagnostic, error } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { ancestorsOf } from "../../base/paths.js";
import { kindAt } from "../../project/input/files.js";
import { findRespellings } from "./respellings.js";

export interface Changes {
  staged: readonly string[];
  /** Files that the folder holds already, byte for byte. */
  unchanged: readonly string[];
  /** Files of an earlier build that are no longer wanted. */
  stale: readonly string[];
}

type Kind = NonNullable<ReturnType<typeof kindAt>> | "nothing";

export interface Plan {
  changes: Changes;
  /** Files and folders whose names change only in letter case or the form of accents, from the old name to the new. */
  respellings: Map<string, string>;
  /** Files and emptied folders that go next. */
  removals: Set<string>;
  /** Files, or whole folders where the output folder has none of that name. True where one replaces a file. */
  arrivals: Map<string, boolean>;
  /** For each staged file that must not be moved in, why not. */
  obstacles: Map<string, Diagnostic>;
}

/** `outName` is what messages call the folder. */
export function planCommit(
  out: string,
  outName: string,
  changes: Changes,
  mayReplace: (path: string) => boolean,
): Plan {
  const kinds = new Map<string, Kind>();
  const kindOf = (name: string): Kind => cached(kinds, name, () => kindAt(`${out}/${name}`) ?? "nothing");
  // Nothing is ever written or removed through a symbolic link, which could lead anywhere.
  const firstNonFolder = (name: string): string =>
    ancestorsOf(name).find((folder) => kindOf(folder) !== "folder") ?? name;

  const ownFiles = changes.stale.filter((name) => firstNonFolder(name) === name && kindOf(name) === "file");
  const { renames, sharedNames } = findRespellings(out, ownFiles, [changes.staged, changes.unchanged]);
  const removals = new Set(ownFiles.filter((name) => !sharedNames.has(name)));
  const plan: Plan = { changes, respellings: renames, removals, arrivals: new Map(), obstacles: new Map() };

  const isEmptied = (folder: string): boolean =>
    readdirSync(`${out}/${folder}`)
      .map((entry) => `${folder}/${entry}`)
      .every((name) => removals.has(name) || (kindOf(name) === "folder" && isEmptied(name)));
  const givesWay = (name: string): boolean =>
    kindOf(name) === "folder" ? isEmptied(name) : mayReplace(name) || sharedNames.has(name);

  for (const output of changes.staged) {
    const name = firstNonFolder(output);
    const kind = kindOf(name);
    if (kind === "nothing" || removals.has(name)) {
      plan.arrivals.set(name, false);
    } else if (!givesWay(name)) {
      plan.obstacles.set(output, obstacleAt(`${outName}/${name}`, kind));
    } else if (kind === "file" && name === output) {
      plan.arrivals.set(name, true);
    } else {
      removals.add(name);
      plan.arrivals.set(name, false);
    }
  }
  return plan;
}

function obstacleAt(file: string, kind: Kind): Diagnostic {
  if (kind === "folder") {
    const message = "the build needs this name for a file, but it is a folder with others' files in it";
    return error("foreign-file", { file }, message, "move them away; even --force leaves a folder alone");
  }
  const message = `ssg did not write this ${kind === "link" ? "symbolic link" : "file"}, and will not overwrite it`;
  return error("foreign-file", { file }, message, "move it away, or build with --force");
}
