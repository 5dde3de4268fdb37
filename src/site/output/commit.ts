// Carries out a plan. At every step the manifest names all of ssg's files, so a build that is killed loses track of none.
import { lstatSync, rmdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { unlessThrown } from "../../base/diagnostics.js";
import { ancestorsOf } from "../../base/paths.js";
import { kindAt } from "../../project/input/files.js";
import { MANIFEST_NAME, manifestText } from "./manifest.js";
import { Moves } from "./moves.js";
import type { Changes, Plan } from "./plan.js";
import { holds } from "./staging.js";

export interface Commit {
  out: string;
  workspace: string;
  /** The folder that holds the staged files. */
  staged: string;
  changes: Changes;
  plan: Plan;
  /** The files that the manifest lists now. */
  ownedBefore: ReadonlySet<string>;
  /** Those that it is to list, unless it is known to be right as it is. */
  ownedAfter: ReadonlySet<string> | undefined;
}

/** If a step fails, those before it are undone. */
export function carryOut(commit: Commit): void {
  const moves = new Moves(commit.workspace);
  try {
    announceArrivals(commit, moves);
    moveFiles(commit, moves);
    if (commit.ownedAfter) writeManifest(commit, moves, manifestText(commit.ownedAfter));
  } catch (thrown) {
    moves.undo();
    throw thrown;
  }
  removeEmptiedFolders(commit);
}

function announceArrivals(commit: Commit, moves: Moves): void {
  const { staged, changes, ownedBefore } = commit;
  const arriving = changes.staged.filter((name) => !ownedBefore.has(name));
  if (!arriving.length) return;
  const sizes = Object.fromEntries(arriving.map((name) => [name, lstatSync(`${staged}/${name}`).size]));
  writeManifest(commit, moves, manifestText(ownedBefore, sizes));
}

function moveFiles({ out, staged, plan }: Commit, moves: Moves): void {
  for (const [old, name] of plan.respellings) moves.respell(`${out}/${old}`, `${out}/${name}`);
  for (const name of plan.removals) moves.remove(`${out}/${name}`);
  for (const [name, replacesFile] of plan.arrivals) {
    if (replacesFile) moves.replace(`${staged}/${name}`, `${out}/${name}`);
    else moves.move(`${staged}/${name}`, `${out}/${name}`);
  }
}

function writeManifest({ out, workspace }: Commit, moves: Moves, text: string): void {
  const file = path.join(out, MANIFEST_NAME);
  if (holds(file, text)) return;
  const draft = path.join(workspace, "manifest");
  writeFileSync(draft, text);
  if (kindAt(file) === "file") moves.replace(draft, file);
  else moves.move(draft, file);
}

function removeEmptiedFolders({ out, changes }: Commit): void {
  const isReachedWithoutLinks = (folder: string): boolean =>
    [...ancestorsOf(folder), folder].every((name) => kindAt(`${out}/${name}`) === "folder");
  const folders = [...new Set(changes.stale.flatMap(ancestorsOf))].filter(isReachedWithoutLinks);
  // Longest first, so that a folder's own folders go before it. One that still holds something stays.
  for (const folder of folders.sort((a, b) => b.length - a.length)) unlessThrown(() => rmdirSync(`${out}/${folder}`));
}
