// Turns chokidar's events, and what polling finds where chokidar does not look, into batches of changed paths.
import { lstatSync, type Stats } from "node:fs";
import path from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isEditorLeftover, isWithin } from "../../base/paths.js";
import { kindAt } from "../../project/input/files.js";
import { Poller } from "./poller.js";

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
// A larger batch is no editor's save.
const MOST_PATHS_OF_A_SAVE = 20;

export class Changes {
  private watched: WatchedFolders | undefined;
  private main: FSWatcher | undefined;
  /** The outermost trees, which are what chokidar is given. */
  private roots: string[] = [];
  private readonly extras = new Poller((file) => this.note(file));
  private readonly ofRoots = new Poller(() => this.renew());
  /** Watchers are started one after another, and the last one stays. */
  private starting: Promise<void> = Promise.resolve();
  private batch = new Set<string>();
  private batchStart = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly onBatch: (paths: Set<string>) => void,
    private readonly onError: (thrown: unknown) => void,
  ) {}

  /** Resolves once no change in those folders can be missed. If they are new, what was included must be included again. */
  async cover(watched: WatchedFolders): Promise<void> {
    if (JSON.stringify(watched) === JSON.stringify(this.watched)) return;
    const { trees, outputs } = watched;
    this.watched = watched;
    this.roots = trees.filter((tree) => !trees.some((other) => other !== tree && this.reaches(other, tree)));
    this.extras.clear();
    this.ofRoots.clear();
    for (const root of this.roots) this.ofRoots.add(root);
    await this.inTurn(async () => {
      const previous = this.main;
      await this.startMain();
      await previous?.close();
    });
    // The system tells a folder's watcher of every name that comes or goes in it. Polling passes over pruned ones.
    if (this.main?.options.usePolling) for (const out of outputs) this.extras.add(out);
  }

  /** For a path that a page or the config has read or looked for, in case it lies where `cover` does not look. */
  include(file: string): void {
    const folder = file.endsWith(path.sep) ? path.resolve(file) : path.dirname(file);
    const isInTree = this.roots.some((root) => this.reaches(root, folder));
    const isUnseenFolder = this.main?.options.usePolling && isPackageOrGit(file);
    if (isInTree && !isUnseenFolder) return;
    // Pages name their files with accents composed, and the disk may not.
    for (const spelling of [file, file.normalize("NFD")]) this.extras.addAfterReading(spelling);
  }

  async close(): Promise<void> {
    this.extras.clear();
    this.ofRoots.clear();
    await this.starting;
    await this.main?.close();
    clearTimeout(this.timer);
  }

  private isPruned(folder: string): boolean {
    const { outputs = [], statics, isShallow } = this.watched ?? {};
    if (isShallow || outputs.includes(folder)) return true;
    return isPackageOrGit(folder) && !(statics && isWithin(statics, folder));
  }

  /** Whether watching `tree` watches `folder`. */
  private reaches(tree: string, folder: string): boolean {
    if (!isWithin(tree, folder)) return false;
    return folder === tree || (!this.isPruned(folder) && this.reaches(tree, path.dirname(folder)));
  }

  /** Chokidar loses a root for good when a folder above it is removed, so one that comes or goes is watched anew. */
  private renew(): void {
    this.inTurn(async () => {
      // A watcher that stayed open would lend the new one its watches, those of folders that are gone too.
      await this.main?.close();
      await this.startMain();
      for (const root of this.roots) this.note(root);
    }).catch(this.onError);
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.starting.then(step);
    this.starting = done.catch(() => undefined);
    return done;
  }

  /**
   * Chokidar keeps track of folders only. For files, its raw events are used: they come at once, while its own are
   * throttled, and for a file that has vanished it would list the whole folder again.
   */
  private async startMain(): Promise<void> {
    const { roots } = this;
    const folders = new Set(roots);
    const ignored = (name: string, stats?: Stats): boolean => {
      const file = path.resolve(name);
      if (roots.includes(file)) return false;
      const isFolder = stats ? stats.isDirectory() : kindAt(file) === "folder";
      if (isFolder && this.isPruned(file)) return true;
      if (isFolder) folders.add(file);
      // Polling has no raw events for a folder's files, so there each file is tracked.
      return !folders.has(file) && !watcher.options.usePolling;
    };
    const watcher: FSWatcher = watch([], { ignored, ignoreInitial: true, atomic: false, followSymlinks: false });
    this.main = watcher
      .on("raw", (_event, name, details) => {
        const { watchedPath } = details as { watchedPath?: string };
        if (watchedPath) this.note(path.resolve(watchedPath, name ?? ""));
      })
      .on("all", (_event, file) => this.note(path.resolve(file)))
      .on("error", this.onError)
      .add(roots);
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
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
    const mayWait = batch.size < MOST_PATHS_OF_A_SAVE && performance.now() - this.batchStart < HALF_SAVED_WAIT_MS;
    if (mayWait && looksHalfSaved([...batch])) {
      this.timer = setTimeout(() => this.flush(), QUIET_MS);
      return;
    }
    this.batch = new Set();
    this.timer = undefined;
    this.onBatch(batch);
  }
}

function isPackageOrGit(folder: string): boolean {
  return ["node_modules", ".git"].includes(path.basename(folder));
}

function looksHalfSaved(files: readonly string[]): boolean {
  const isGoneOrLeftover = (file: string): boolean => isEditorLeftover(path.basename(file)) || !kindAt(file);
  return files.some(isEmptyFile) || files.every(isGoneOrLeftover);
}

function isEmptyFile(file: string): boolean {
  return kindAt(file) === "file" && lstatSync(file, { throwIfNoEntry: false })?.size === 0;
}
