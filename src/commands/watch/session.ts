// Keeps the output folder true to the sources: one piece of work at a time, saves before the search index.
import path from "node:path";
import { setImmediate as yieldToEvents } from "node:timers/promises";
import {
  consolidate,
  type Diagnostic,
  error,
  hasErrors,
  messageOf,
  systemCause,
  warning,
} from "../../base/diagnostics.js";
import { isEditorLeftover, isWithin, siteName, THEME_FOLDER } from "../../base/paths.js";
import { sameValue } from "../../base/values.js";
import { foldersOf, rootOf, sourceFolders } from "../../project/config/load.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import { CONFIG_NAMES, type Config } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";
import { loadProject } from "../../project/plugins/load.js";
import type { BuildOptions } from "../../site/build/build.js";
import { Inputs } from "../../site/build/inputs.js";
import type { ProgramResult } from "../samples/results.js";
import { Changes } from "./changes.js";
import { IncrementalBuild, type Update } from "./incremental.js";
import type { Recorder } from "./recorder.js";
import { BackgroundSearch } from "./search.js";

/** What one build of a watched site did. */
export interface Rebuild {
  /** Whether the site has no errors now. */
  ok: boolean;
  /** What changed, from the site root. Empty for the first build. */
  changed: string[];
  /** What the site is read as, unless that is an ssg site. */
  readAs?: string | undefined;
  /** How many pages were rendered. */
  pages: number;
  /** The files written, from the output folder. */
  written: string[];
  /** How many files were removed. */
  removed: number;
  /** How long it took. */
  milliseconds: number;
  /** All that is wrong with the site now, not only what is new. */
  diagnostics: Diagnostic[];
}

/** How the site is built after each edit. */
export interface SessionOptions extends BuildOptions {
  /** Whether to run the samples whose output an edit has made old, and record it. */
  record?: boolean;
  /** With `record`: called for each sample that has run without failing. A failure is one of a rebuild's diagnostics. */
  onResult?: (result: ProgramResult) => void;
}

// After so many, the system may have dropped events, and starting afresh is no slower.
const MOST_CHANGES = 2000;

export class Session {
  private readonly root: string;
  private readonly stopper = new AbortController();
  private readonly search = new BackgroundSearch(() => this.wake());
  private readonly changes = new Changes(
    (paths) => this.wake(paths),
    (thrown) => this.noteWatchFailure(thrown),
  );
  private recorder: Recorder | undefined;
  private build: IncrementalBuild | undefined;
  /** Whether `build` is missing, or was made from a config that no longer holds. */
  private mustRestart = true;
  private configFiles = new Set<string>();
  private ofConfig: Diagnostic[] = [];
  private ofWatcher: Diagnostic[] = [];
  private reported: Diagnostic[] = [];
  private pending = new Set<string>();
  private working: Promise<void> | undefined;

  constructor(
    private readonly options: SessionOptions,
    private readonly onRebuild: (rebuild: Rebuild) => void,
    private readonly onFirstWritten: (outputs: string[]) => void,
  ) {
    this.root = rootOf(options);
  }

  /** The last one that could be read. */
  get config(): Config | undefined {
    return this.build?.inputs.config;
  }

  /** Resolves after the first build. */
  async start(): Promise<void> {
    const { record, onResult } = this.options;
    if (record) this.recorder = new (await import("./recorder.js")).Recorder(onResult, () => this.wake());
    const first = this.rebuild(new Set());
    this.working = first.then(() => this.drain());
    await first;
  }

  async close(): Promise<void> {
    this.stopper.abort();
    await this.working;
    this.search.stop();
    await this.recorder?.stop();
    await this.changes.close();
  }

  private wake(paths: Iterable<string> = []): void {
    for (const file of paths) this.pending.add(file);
    this.working ??= this.drain();
  }

  private async drain(): Promise<void> {
    await yieldToEvents();
    while (!this.stopper.signal.aborted && (this.pending.size || this.search.hasWork || this.recorder?.hasNews)) {
      const paths = this.pending;
      this.pending = new Set();
      await this.rebuild(paths);
      await yieldToEvents();
    }
    this.working = undefined;
  }

  private async rebuild(paths: Set<string>): Promise<void> {
    const started = performance.now();
    let update: Update | undefined;
    try {
      update = await this.work(paths);
      if (this.build && !this.mustRestart && (update || paths.size)) {
        await this.recorder?.follow(this.build, paths);
        this.search.follow(this.build, update?.isSearchStale ?? false);
      }
    } catch (thrown) {
      if (this.stopper.signal.aborted) return;
      this.ofConfig = [error("internal", { file: "ssg" }, `the rebuild stopped: ${messageOf(thrown)}`)];
      this.mustRestart = true;
    }
    const { ofConfig, build, search } = this;
    const ofSite = ofConfig.length ? ofConfig : [...(build?.diagnostics ?? []), ...search.diagnostics];
    const ofWatcher = this.config ? withoutSilenced(this.ofWatcher, this.config.settings) : this.ofWatcher;
    const diagnostics = consolidate([...(this.recorder?.amend(ofSite) ?? ofSite), ...ofWatcher]);
    const { pages = 0, written = [], removed = 0 } = update ?? {};
    const isNews = pages || written.length || removed || !sameValue(diagnostics, this.reported);
    if (!isNews) return;
    this.reported = diagnostics;
    const ok = !hasErrors(diagnostics, this.options.strict);
    const [changed, milliseconds] = [this.namesOf(paths), performance.now() - started];
    this.onRebuild({ ok, changed, readAs: this.config?.readAs, pages, written, removed, milliseconds, diagnostics });
  }

  private async work(paths: Set<string>): Promise<Update | undefined> {
    const { build } = this;
    if (!build || this.mustRestart || paths.size > MOST_CHANGES || this.altersConfig(paths, build.inputs.config)) {
      return this.restart();
    }
    // The index must not be the first to find that the output folder has been emptied.
    if (paths.size || !build.folder.isUndisturbed()) return build.update(paths);
    await this.search.step(build);
    return undefined;
  }

  private altersConfig(paths: Set<string>, { settings, folders }: Config): boolean {
    const isConfig = [...this.configFiles].some((file) => [...paths].some((changed) => isWithin(changed, file)));
    // A symbolic link can give a folder's name another meaning.
    return isConfig || !sameValue(foldersOf(this.root, settings, this.options), folders);
  }

  private async restart(): Promise<Update | undefined> {
    const { root, changes } = this;
    this.mustRestart = true;
    this.search.stop();
    this.configFiles = new Set(CONFIG_NAMES.map((name) => path.join(root, name)));
    // The config is watched before it is read, and the sources too, so that no save falls between the two.
    if (!this.build) await changes.cover({ trees: [root], outputs: [], isShallow: true });
    const { config, diagnostics } = await loadProject(this.options, this.configFiles);
    this.ofConfig = diagnostics;
    if (config) {
      const trees = [...new Set([root, ...sourceFolders(config.folders).map(([, folder]) => folder)])];
      await changes.cover({ trees, outputs: config.unreadable, statics: config.folders.static });
    }
    for (const file of this.configFiles) changes.include(file);
    if (!config) return undefined;
    const onNewFile = (file: string): void => {
      if (!isWithin(THEME_FOLDER, file)) changes.include(file);
    };
    const { options, stopper, onFirstWritten } = this;
    const inputs = await Inputs.open({ ...config, oldOutput: "warned" }, true);
    this.build = new IncrementalBuild(inputs, { ...options, signal: stopper.signal, onNewFile, onFirstWritten });
    this.mustRestart = false;
    return this.build.update([]);
  }

  private noteWatchFailure(thrown: unknown): void {
    const { code, path: folder = this.root } = thrown as NodeJS.ErrnoException;
    const cause = code === "ENOSPC" ? "the system's limit on watched folders is reached" : systemCause(thrown);
    const hint = code === "ENOSPC" ? "raise the limit, or set CHOKIDAR_USEPOLLING=1" : undefined;
    const at = { file: siteName(this.root, folder) };
    this.ofWatcher = [warning("watch", at, `changes here may be missed: ${cause}`, hint)];
  }

  /** Without the temporary files through which editors save, or the output folder that a build has just made. */
  private namesOf(paths: ReadonlySet<string>): string[] {
    const isIncidental = (file: string): boolean =>
      isEditorLeftover(path.basename(file)) || (paths.size > 1 && file === this.config?.folders.out);
    const real = [...paths].filter((file) => !isIncidental(file));
    const present = real.filter((file) => kindAt(file));
    return (present.length ? present : real).map((file) => siteName(this.root, file)).sort();
  }
}
