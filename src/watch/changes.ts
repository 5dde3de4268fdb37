// Turns chokidar's events into batches of changed paths.
import { lstatSync, type Stats } from "node:fs";
import path from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isEditorLeftover, isWithin } from "../base/paths.js";
import { kindAt } from "../input/files.js";

export interface WatchedFolders {
  /** Watched with all below them. They need not exist. */
  trees: string[];
  /** Output folders: only their coming and going is reported. */
  outputs: string[];
  /** The one folder whose node_modules are sources. */
  statics?: string;
  /** Whether only what lies directly in the trees is watched. */
  isShallow?: boolean;
}

// A save is several events, and a checkout is thousands.
const QUIET_MS = 4;
const LONGEST_WAIT_MS = 40;
// Many editors empty a file or move it away just before they write it.
const HALF_SAVED_WAIT_MS = 70;

export class Changes {
  private readonly onBatch: (paths: Set<string>) => void;
  private readonly onError: (thrown: unknown) => void;
  private watched: WatchedFolders | undefined;
  private main: FSWatcher | undefined;
  private readonly extras = new Map<string, FSWatcher>();
  private batch = new Set<string>();
  private batchStart = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(onBatch: (paths: Set<string>) => void, onError: (thrown: unknown) => void) {
    this.onBatch = onBatch;
    this.onError = onError;
  }

  /** Resolves once no change in those folders can be missed. */
  async cover(watched: WatchedFolders): Promise<void> {
    if (JSON.stringify(watched) === JSON.stringify(this.watched)) return;
    const { trees, outputs, statics, isShallow } = watched;
    const isPruned = (folder: string): boolean =>
      isShallow || outputs.includes(folder) || (isPackageOrGit(folder) && !(statics && isWithin(statics, folder)));
    const roots = trees.filter((tree) => !trees.some((other) => isReached(other, tree, isPruned) && other !== tree));
    const previous = this.main;
    this.watched = watched;
    this.main = this.start(roots, isPruned);
    await whenReady(this.main);
    await previous?.close();
  }

  /** For a file that a page or the config has read, in case it lies where `cover` does not look. */
  include(file: string): void {
    const folder = path.dirname(file);
    const { trees = [], isShallow } = this.watched ?? {};
    const isPruned = isShallow ? () => true : isPackageOrGit;
    if (this.extras.has(folder) || trees.some((tree) => isReached(tree, folder, isPruned))) return;
    const watcher = this.start([folder], (other) => other !== folder);
    this.extras.set(folder, watcher);
    // It may have changed between being read and being watched.
    watcher.once("ready", () => this.note(file));
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    await Promise.all([this.main, ...this.extras.values()].map((watcher) => watcher?.close()));
  }

  /**
   * Chokidar keeps track of folders only. For files, its raw events are used: they come at once, while its own are
   * throttled, and for a file that has vanished it would list the whole folder again.
   */
  private start(roots: string[], isPruned: (folder: string) => boolean): FSWatcher {
    const folders = new Set(roots);
    const ignored = (name: string, stats?: Stats): boolean => {
      const file = path.resolve(name);
      if (roots.includes(file)) return false;
      if (isPruned(file)) return true;
      if (stats ? stats.isDirectory() : kindAt(file) === "folder") folders.add(file);
      return !folders.has(file) && !watcher.options.usePolling;
    };
    const watcher: FSWatcher = watch([], { ignored, ignoreInitial: true, atomic: false, followSymlinks: false });
    return watcher
      .on("raw", (_event, name, details) => {
        const { watchedPath } = details as { watchedPath?: string };
        if (watchedPath) this.note(path.resolve(watchedPath, name ?? ""));
      })
      .on("all", (_event, file) => this.note(path.resolve(file)))
      .on("error", this.onError)
      .add(roots);
  }

  private note(file: string): void {
    if (this.watched?.outputs.some((out) => file !== out && isWithin(out, file))) return;
    if (!this.batch.size) this.batchStart = performance.now();
    this.batch.add(file);
    if (this.timer && performance.now() - this.batchStart > LONGEST_WAIT_MS) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), QUIET_MS);
  }

  private flush(): void {
    const { batch } = this;
    const files = batch.size < 20 && performance.now() - this.batchStart < HALF_SAVED_WAIT_MS ? [...batch] : [];
    if (
      files.some(isEmptyFile) ||
      (files.length && files.every((file) => isEditorLeftover(path.basename(file)) || !kindAt(file)))
    ) {
      this.timer = setTimeout(() => this.flush(), QUIET_MS);
      return;
    }
    [this.batch, this.timer] = [new Set(), undefined];
    this.onBatch(batch);
  }
}

function isPackageOrGit(folder: string): boolean {
  return ["node_modules", ".git"].includes(path.basename(folder));
}

/** Whether watching `tree` watches `folder`. */
function isReached(tree: string, folder: string, isPruned: (folder: string) => boolean): boolean {
  if (!isWithin(tree, folder)) return false;
  return folder === tree || (!isPruned(folder) && isReached(tree, path.dirname(folder), isPruned));
}

function isEmptyFile(file: string): boolean {
  return kindAt(file) === "file" && lstatSync(file, { throwIfNoEntry: false })?.size === 0;
}

function whenReady(watcher: FSWatcher): Promise<void> {
  return new Promise((resolve) => watcher.once("ready", resolve));
}
