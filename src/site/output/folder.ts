// The output folder. Nothing in it changes before every new file is complete, and a failed change is undone.
import { lstatSync, readdirSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, SiteError, systemCause, warning } from "../../base/diagnostics.js";
import { siteName } from "../../base/paths.js";
import { listSome } from "../../base/text.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";
import { carryOut, type Place } from "./commit.js";
import { MANIFEST_NAME, type Manifest, readManifest } from "./manifest.js";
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
  plan(changes: Changes): Plan;
  /** Returns how many files it removed. */
  commit(plan: Plan): number;
}

const NO_MANIFEST = "none";
/** What lies in an output folder that is kept for publishing: .git, .nojekyll, CNAME. */
const FOR_A_HOST = /^\.|^CNAME$/;

export class OutputFolder {
  readonly name: string;
  private readonly out: string;
  private manifest: Manifest = { owned: new Set() };
  /** What the manifest's file looked like when this process last read or wrote it. */
  private stamp: string | undefined;
  private isManifestCurrent = false;

  constructor(
    private readonly config: Config,
    private readonly force: boolean,
  ) {
    this.out = config.folders.out;
    this.name = siteName(config.root, this.out);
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
    if (isUnfamiliar) {
      this.manifest = readManifest(this.out);
      this.stamp = this.currentStamp();
      this.isManifestCurrent = false;
    }
    const { owned, remnants } = this.manifest;
    const holdsOnlyWorkspace = !owned.size && readdirSync(this.out).length === 1;
    const place = { out: this.out, workspace, staged: path.join(workspace, "new"), isEmpty: holdsOnlyWorkspace };
    const isFirstBuild = this.stamp === NO_MANIFEST && !holdsOnlyWorkspace;
    const isOurs = (name: string): boolean => owned.has(name) || remnants?.has(name) === true;
    const mayReplace = (name: string): boolean =>
      this.force || (isOurs(name) && kindAt(path.join(this.out, name)) === "file");
    return {
      staging: new Staging(place),
      owned,
      isUnfamiliar,
      warnings: remnants ? this.warnOfDamage() : isFirstBuild ? this.warnOfSharing() : [],
      plan: (changes) => planCommit(this.out, this.name, changes, mayReplace),
      commit: (plan) => this.commit(plan, place),
    };
  }

  private warnOfDamage(): Diagnostic[] {
    const at = { file: `${this.name}/${MANIFEST_NAME}` };
    const message = "the manifest is damaged, so this build removes nothing";
    const hint = "delete by hand the pages that you no longer want; a successful build writes a new manifest";
    return withoutSilenced([warning("manifest", at, message, hint)], this.config.settings);
  }

  /** dist/ is where many projects build their own package, which would then be shipped with a site in it. */
  private warnOfSharing(): Diagnostic[] {
    const isByDefault = this.name === "dist" && !/\bout["']?\s*:/.test(this.config.source?.text ?? "");
    const isEarlierBuild = kindAt(path.join(this.out, "assets", "ssg.css")) !== undefined;
    if (!isByDefault || this.force || isEarlierBuild) return [];
    const others = readdirSync(this.out).filter((name) => !FOR_A_HOST.test(name));
    if (!others.length) return [];
    const message = `this folder holds files that ssg did not write (${listSome(others.sort(), 3)}), and the site is built among them`;
    const hint = 'they are left as they are. To keep the two apart, build with --out, as in "ssg build --out site"';
    return withoutSilenced([warning("shared-output", { file: this.name }, message, hint)], this.config.settings);
  }

  private commit(plan: Plan, place: Place): number {
    const { changes } = plan;
    const ownedAfter = this.ownedAfter(changes);
    const wasUndisturbed = this.stillHolds(changes.unchanged);
    // If this fails, the manifest is read afresh next time.
    this.stamp = undefined;
    carryOut(plan, place, this.manifest.owned, ownedAfter);
    if (ownedAfter) this.manifest = { owned: ownedAfter };
    // A folder that was deleted during the build lacks the files that did not change, whatever its manifest now says.
    const stamp = this.currentStamp();
    if (wasUndisturbed && stamp !== NO_MANIFEST) this.stamp = stamp;
    this.isManifestCurrent = true;
    return changes.stale.filter((name) => plan.removals.has(name)).length;
  }

  /** The manifest's stamp tells whether the folder has been deleted. Where there was none, only the files can. */
  private stillHolds(names: readonly string[]): boolean {
    if (this.stamp !== NO_MANIFEST) return this.isUndisturbed();
    return names.every((name) => kindAt(path.join(this.out, name)) === "file");
  }

  /** Nothing where the manifest stays as it is, so that a save under watch costs the same on a site of any size. */
  private ownedAfter({ staged, unchanged, stale }: Changes): Set<string> | undefined {
    const added = [...staged, ...unchanged].filter((name) => !this.manifest.owned.has(name));
    if (this.isManifestCurrent && !added.length && !stale.length) return undefined;
    const owned = new Set([...this.manifest.owned, ...added]);
    for (const name of stale) owned.delete(name);
    return owned;
  }

  private currentStamp(): string {
    const file = path.join(this.out, MANIFEST_NAME);
    const stats = kindAt(file) && lstatSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : NO_MANIFEST;
  }
}
