// Moves files into and out of the output folder, in steps that can be taken back.
import { copyFileSync, linkSync, mkdirSync, readdirSync } from "node:fs";
import path from "node:path";
import { renamePatiently } from "../../base/atomic-write.js";
import { unlessThrown } from "../../base/diagnostics.js";

export class Moves {
  /** Where files that have gone or been replaced are kept, until the workspace is removed. */
  private readonly keptFolder: string;
  private readonly done: { from: string; to: string }[] = [];

  constructor(workspace: string) {
    this.keptFolder = path.join(workspace, "old");
    mkdirSync(this.keptFolder, { recursive: true });
  }

  move(from: string, to: string): void {
    renamePatiently(from, to);
    this.done.push({ from, to });
  }

  /** For two names that the disk takes for the same. */
  respell(from: string, to: string): void {
    this.move(from, to);
    if (readdirSync(path.dirname(to)).includes(path.basename(to))) return;
    // Some disks see nothing to do. The way round avoids the workspace, where a killed build would lose others' files.
    const detour = path.join(path.dirname(to), `.ssg-respelt-${process.pid}`);
    this.move(from, detour);
    this.move(detour, to);
  }

  remove(file: string): void {
    this.move(file, this.nextKeptName());
  }

  /** The name never stands empty: the old file is kept under a second name, then renamed over. */
  replace(from: string, to: string): void {
    const kept = this.nextKeptName();
    try {
      linkSync(to, kept);
    } catch {
      copyFileSync(to, kept);
    }
    renamePatiently(from, to);
    this.done.push({ from: to, to: kept });
  }

  undo(): void {
    // If a step fails, the others can still be taken back, and the next build mends that one.
    for (const { from, to } of this.done.toReversed()) unlessThrown(() => renamePatiently(to, from));
  }

  private nextKeptName(): string {
    return path.join(this.keptFolder, String(this.done.length));
  }
}
