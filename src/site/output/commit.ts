// Carries out a plan. At every step the manifest names all of ssg's files, so a build that is killed loses track of none.
import { lstatSync, rmdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { unlessThrown } from "../../base/diagnostics.js";
import { ancestorsOf } from "../../base/paths.js";
import { kindAt } from "../../project/input/files.js";
import { MANIFEST_NAME, manifestText } from "./manifest.js";
import { Moves } from "./moves.js";
import type { Plan } from "./plan.js";
import { holds, type StagingPlace } from "./staging.js";

export type Place = StagingPlace & { workspace: string };
type Names = ReadonlySet<string>;

/**
 * If a step fails, those before it are undone. `ownedBefore` are the files that the manifest lists now, and
 * `ownedAfter` those that it is to list, unless it is known to be right as it is.
 */
export function carryOut(plan: Plan, place: Place, ownedBefore: Names, ownedAfter: Names | undefined): void {
  const moves = new Moves(place.workspace);
  try {
    announceArrivals(place, moves, plan, ownedBefore);
    moveFiles(place, moves, plan);
    if (ownedAfter) writeManifest(place, moves, manifestText(ownedAfter));
  } catch (thrown) {
    moves.undo();
    throw thrown;
  }
  removeEmptiedFolders(place.out, plan);
}

function announceArrivals(place: Place, moves: Moves, { changes }: Plan, ownedBefore: Names): void {
  const arriving = changes.staged.filter((name) => !ownedBefore.has(name));
  if (!arriving.length) return;
  const sizes = Object.fromEntries(arriving.map((name) => [name, lstatSync(`${place.staged}/${name}`).size]));
  writeManifest(place, moves, manifestText(ownedBefore, sizes));
}

function moveFiles({ out, staged }: Place, moves: Moves, plan: Plan): void {
  for (const [old, name] of plan.respellings) moves.respell(`${out}/${old}`, `${out}/${name}`);
  for (const name of plan.removals) moves.remove(`${out}/${name}`);
  for (const [name, replacesFile] of plan.arrivals) {
    if (replacesFile) moves.replace(`${staged}/${name}`, `${out}/${name}`);
    else moves.move(`${staged}/${name}`, `${out}/${name}`);
  }
}

function writeManifest({ out, workspace }: Place, moves: Moves, text: string): void {
  const file = path.join(out, MANIFEST_NAME);
  if (holds(file, text)) return;
  const draft = path.join(workspace, "manifest");
  writeFileSync(draft, text);
  if (kindAt(file) === "file") moves.replace(draft, file);
  else moves.move(draft, file);
}

function removeEmptiedFolders(out: string, { changes }: Plan): void {
  const isReachedWithoutLinks = (folder: string): boolean =>
    [...ancestorsOf(folder), folder].every((name) => kindAt(`${out}/${name}`) === "folder");
  const folders = [...new Set(changes.stale.flatMap(ancestorsOf))].filter(isReachedWithoutLinks);
  // Longest first, so that a folder's own folders go before it. One that still holds something stays.
  for (const folder of folders.sort((a, b) => b.length - a.length)) unlessThrown(() => rmdirSync(`${out}/${folder}`));
}
