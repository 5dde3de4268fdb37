// The output folder. Nothing in it changes before every new file is complete, and a failed change is undone.
import {
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { type Diagnostic, error, SiteError, systemCause, warning } from "../base/diagnostics.js";
import { ancestorsOf, siteName } from "../base/paths.js";
import { withoutSilenced } from "../config/silencing.js";
import type { Config } from "../config/types.js";
import { kindAt } from "../input/files.js";
import { MANIFEST_NAME, type Manifest, manifestText, readManifest } from "./manifest.js";
import { type Changes, type Plan, planCommit } from "./plan.js";
import { refuseUnsafeOutput } from "./safety.js";
import { Staging } from "./staging.js";
import { Workspace } from "./workspace.js";

/** The folder while this build has it to itself. */
export interface Transaction {
  staging: Staging;
  /** The files that earlier builds wrote. */
  owned: ReadonlySet<string>;
  /** Whether this process has not seen the folder before, or someone else has built into it since. */
  isUnfamiliar: boolean;
  warnings: Diagnostic[];
  /** For each staged file that must not be moved in, why not. */
  obstacles(changes: Changes): Map<string, Diagnostic>;
  /** Returns how many files it removed. */
  commit(changes: Changes): number;
}

export class OutputFolder {
  readonly name: string;
  private readonly config: Config;
  private readonly out: string;
  private readonly force: boolean;
  private manifest: Manifest = { owned: new Set() };
  private stamp: string | undefined;
  private isManifestCurrent = false;

  constructor(config: Config, force: boolean) {
    this.config = config;
    this.out = config.folders.out;
    this.name = siteName(config.root, this.out);
    this.force = force;
  }

  /** Whether the manifest is as this process left it. */
  isUndisturbed(): boolean {
    return this.stamp === this.currentStamp();
  }

  async transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    refuseUnsafeOutput(this.config);
    let workspace: Workspace | undefined;
    try {
      workspace = await Workspace.acquire(this.out);
      return await work(this.begin(workspace.path));
    } catch (thrown) {
      if (!(thrown instanceof Error && "syscall" in thrown)) throw thrown;
      throw new SiteError("file-system", `cannot write to the output folder: ${systemCause(thrown)}`, {
        at: { file: this.name },
      });
    } finally {
      workspace?.release();
    }
  }

  private begin(workspace: string): Transaction {
    const isUnfamiliar = !this.isUndisturbed();
    if (isUnfamiliar)
      [this.manifest, this.stamp, this.isManifestCurrent] = [readManifest(this.out), this.currentStamp(), false];
    const { owned, remnants } = this.manifest;
    const place = {
      out: this.out,
      staged: path.join(workspace, "new"),
      isEmpty: !owned.size && readdirSync(this.out).length === 1,
    };
    const mayReplace = (name: string): boolean =>
      this.force || ((owned.has(name) || remnants?.has(name) === true) && kindAt(path.join(this.out, name)) === "file");
    let planned: { changes: Changes; plan: Plan } | undefined;
    const planFor = (changes: Changes): Plan => {
      if (planned?.changes !== changes) planned = { changes, plan: planCommit(this.out, changes, mayReplace) };
      return planned.plan;
    };
    return {
      staging: new Staging(place),
      owned,
      isUnfamiliar,
      warnings: remnants ? this.warnOfDamage() : [],
      obstacles: (changes) =>
        new Map(Array.from(planFor(changes).obstacles, ([output, obstacle]) => [output, this.explain(obstacle)])),
      commit: (changes) => this.commit(workspace, changes, planFor(changes)),
    };
  }

  private warnOfDamage(): Diagnostic[] {
    const at = { file: `${this.name}/${MANIFEST_NAME}` };
    const message = "the manifest is damaged, so this build removes nothing";
    const hint = "delete by hand the pages that you no longer want; a successful build writes a new manifest";
    return withoutSilenced([warning("manifest", at, message, hint)], this.config.settings);
  }

  private explain({ path: name, kind }: { path: string; kind: string }): Diagnostic {
    const at = { file: `${this.name}/${name}` };
    if (kind === "folder")
      return error(
        "foreign-file",
        at,
        "the build needs this name for a file, but it is a folder with others' files in it",
        "move them away; even --force leaves a folder alone",
      );
    const what = kind === "link" ? "symbolic link" : "file";
    return error(
      "foreign-file",
      at,
      `ssg did not write this ${what}, and will not overwrite it`,
      "move it away, or build with --force",
    );
  }

  private commit(workspace: string, { staged, unchanged, stale }: Changes, { removals, arrivals }: Plan): number {
    const { owned } = this.manifest;
    const added = [...staged, ...unchanged].filter((name) => !owned.has(name));
    const undo: (() => void)[] = [];
    const move = (from: string, to: string): void => {
      renameSync(from, to);
      undo.push(() => renameSync(to, from));
    };
    // The name never stands empty: the old file is kept under a second name, then renamed over.
    const replace = (from: string, to: string): void => {
      const kept = path.join(workspace, "old", String(undo.length));
      try {
        linkSync(to, kept);
      } catch {
        copyFileSync(to, kept);
      }
      renameSync(from, to);
      undo.push(() => renameSync(kept, to));
    };
    const writeManifest = (text: string): void => {
      const [draft, file] = [path.join(workspace, "manifest"), path.join(this.out, MANIFEST_NAME)];
      writeFileSync(draft, text);
      (kindAt(file) === "file" ? replace : move)(draft, file);
    };
    const gone = new Set(stale);
    const isListChanged = added.length > 0 || gone.size > 0;
    const files =
      isListChanged || !this.isManifestCurrent ? [...owned, ...added].filter((name) => !gone.has(name)) : undefined;
    try {
      mkdirSync(path.join(workspace, "old"), { recursive: true });
      const arriving = staged.filter((name) => !owned.has(name));
      if (arriving.length)
        writeManifest(
          manifestText(
            owned,
            Object.fromEntries(arriving.map((name) => [name, lstatSync(`${workspace}/new/${name}`).size])),
          ),
        );
      for (const name of removals) move(`${this.out}/${name}`, `${workspace}/old/${undo.length}`);
      for (const [name, replaces] of arrivals)
        (replaces ? replace : move)(`${workspace}/new/${name}`, `${this.out}/${name}`);
      const text = files && manifestText(files);
      if (text && new Staging({ out: this.out, staged: workspace, isEmpty: false }).stage(MANIFEST_NAME, text))
        writeManifest(text);
    } catch (thrown) {
      for (const step of undo.reverse()) attempt(step);
      this.stamp = undefined;
      throw thrown;
    }
    // Longest first, so that a folder's own folders go before it.
    const emptied = [...new Set([...stale].flatMap(ancestorsOf))].filter((folder) =>
      ancestorsOf(`${folder}/`).every((above) => kindAt(`${this.out}/${above}`) === "folder"),
    );
    for (const folder of emptied.sort((a, b) => b.length - a.length)) attempt(() => rmdirSync(`${this.out}/${folder}`));
    if (files) this.manifest = { owned: new Set(files) };
    [this.stamp, this.isManifestCurrent] = [this.currentStamp(), true];
    return stale.filter((name) => removals.has(name)).length;
  }

  private currentStamp(): string {
    const file = path.join(this.out, MANIFEST_NAME);
    const stats = kindAt(file) && lstatSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : "none";
  }
}

/** For tidying that may fail harmlessly, such as removing a folder that is not empty. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {}
}
