// A build that remembers what each output read, and so can redo only what a change affects.
import { consolidate, type Diagnostic, diagnose, hasErrors } from "../../base/diagnostics.js";
import { sameValue } from "../../base/values.js";
import type { BuildOptions } from "../../site/build/build.js";
import type { Inputs } from "../../site/build/inputs.js";
import { runTargets } from "../../site/build/run-targets.js";
import type { StagedFiles } from "../../site/build/stage-site.js";
import { Turns } from "../../site/build/turns.js";
import type { SiteModel } from "../../site/model/model.js";
import type { Target } from "../../site/model/outputs.js";
import { OutputFolder, type Transaction } from "../../site/output/folder.js";
import { isSearchOutput, type SearchDocument } from "../../site/search/document.js";
import { Dependents } from "./dependents.js";
import { refresh } from "./refresh.js";

export interface Update {
  /** How many pages were rendered. */
  pages: number;
  written: string[];
  removed: number;
  isSearchStale: boolean;
}

export interface IncrementalOptions extends BuildOptions {
  signal: AbortSignal;
  /** Told of each file that an output comes to depend on. */
  onNewFile: (file: string) => void;
  /** Told of the outputs of what was saved, where the pages that list it are still to be rebuilt. */
  onFirstWritten: (outputs: string[]) => void;
}

export class IncrementalBuild {
  readonly folder: OutputFolder;
  /** By output. A failing page keeps its last good one. */
  readonly searchDocuments: Map<string, SearchDocument> = new Map();
  /** The outputs whose documents have changed, come or gone. Whoever indexes them empties it. */
  readonly searchChanges: Set<string> = new Set();
  private readonly dependents: Dependents;
  /** What each output was last made from. */
  private readonly made = new Map<string, Target>();
  /** By output, for those that demand any. A failing page keeps its last good ones. */
  private readonly demands = new Map<string, string[]>();
  private readonly troubles = new Map<string, Diagnostic[]>();
  private ofFolder: Diagnostic[] = [];
  /** Outputs stay here until the output folder has taken them, so a refused write is tried again. */
  private readonly dirty = new Set<string>();
  private mayHaveStale = true;
  /** Old versions cannot change, so they are built once for each output folder. */
  private ofOldVersions: { outputs: Set<string>; diagnostics: Diagnostic[] } = { outputs: new Set(), diagnostics: [] };

  constructor(
    readonly inputs: Inputs,
    private readonly options: IncrementalOptions,
  ) {
    this.folder = new OutputFolder(inputs.config, options.force ?? false);
    this.dependents = new Dependents(options.onNewFile);
  }

  get diagnostics(): Diagnostic[] {
    const ofOutputs = [...this.troubles.values()].flat();
    return consolidate([this.inputs.diagnostics, ofOutputs, this.ofFolder, this.ofOldVersions.diagnostics].flat());
  }

  /** Those that have a diagnostic with one of these codes. */
  targetsWith(codes: readonly string[]): Target[] {
    const troubled = [...this.troubles].filter(([, found]) => found.some(({ code }) => codes.includes(code)));
    return troubled.flatMap(([output]) => this.inputs.model.targets.get(output) ?? []);
  }

  /** Returns nothing if the changes concern no output. */
  async update(changed: Iterable<string>): Promise<Update | undefined> {
    const before = this.inputs.model;
    for (const output of this.dependents.onFiles(await refresh(this.inputs, changed))) this.dirty.add(output);
    if (this.inputs.model === before) return this.write();

    // What was saved goes first, since finding the pages that list it takes time in proportion to the site.
    for (const output of newPages(before, this.inputs.model)) this.dirty.add(output);
    const saved = [...this.dirty];
    const first = this.isSettled() ? await this.write() : undefined;
    const done = saved.filter((output) => !this.dirty.has(output));
    if (first?.written.length) this.options.onFirstWritten(first.written);
    await this.compareModels(before);
    for (const output of done) this.dirty.delete(output);
    return combined(first, await this.write());
  }

  /** Whether the output folder needs nothing but the dirty outputs. */
  private isSettled(): boolean {
    return !this.mayHaveStale && this.folder.isUndisturbed();
  }

  private async write(): Promise<Update | undefined> {
    if (!this.dirty.size && this.isSettled()) return undefined;
    try {
      return await this.folder.transact((transaction) => this.fill(transaction));
    } catch (thrown) {
      this.ofFolder = [diagnose(thrown, { file: this.folder.name })];
      return { pages: 0, written: [], removed: 0, isSearchStale: false };
    }
  }

  private async compareModels(before: SiteModel): Promise<void> {
    const { model } = this.inputs;
    const turns = new Turns(this.options.signal);
    for (const output of await this.dependents.onAnswers(before, model, turns)) this.dirty.add(output);
    for (const [output, target] of model.targets)
      if (!sameValue(before.targets.get(output), target)) this.dirty.add(output);
    for (const output of before.targets.keys()) {
      if (model.targets.has(output)) continue;
      this.mayHaveStale = true;
      this.dirty.delete(output);
      this.troubles.delete(output);
      this.dependents.set(output, []);
    }
  }

  private async fill(transaction: Transaction): Promise<Update> {
    const { inputs, dirty } = this;
    if (transaction.isUnfamiliar) for (const output of inputs.model.targets.keys()) dirty.add(output);
    for (const output of dirty) if (!this.isWanted(output)) dirty.delete(output);
    const targets = [...dirty].flatMap((output) => inputs.model.targets.get(output) ?? []);
    const files = await this.stageOldVersions(transaction);
    const options = { ...this.options, keepsDependencies: true };
    const { outcomes } = await runTargets(inputs, targets, transaction.staging, options);
    const refused = new Set<string>();
    let isSearchStale = transaction.isUnfamiliar;
    for (const [target, { state, diagnostics, dependencies = [], demands, search }] of outcomes) {
      const { output } = target;
      this.dependents.set(output, dependencies);
      this.note(output, diagnostics);
      if (diagnostics.some(({ code }) => code === "file-system")) refused.add(output);
      if (state === "none") continue;
      files[state].push(output);
      this.made.set(output, target);
      this.setDemands(output, demands);
      isSearchStale = this.setSearchDocument(output, search) || isSearchStale;
    }

    const stale = this.mayHaveStale || transaction.isUnfamiliar ? this.staleAmong(transaction.owned) : [];
    const isWanted = (output: string): boolean => this.isWanted(output);
    const [staged, unchanged] = [files.staged.filter(isWanted), files.unchanged.filter(isWanted)];
    const plan = transaction.plan({ staged, unchanged, stale });
    for (const [output, obstacle] of plan.obstacles) {
      this.note(output, [obstacle]);
      refused.add(output);
    }
    const written = staged.filter((output) => !refused.has(output));
    const removed = transaction.commit(refused.size ? transaction.plan({ staged: written, unchanged, stale }) : plan);

    for (const { output } of targets) dirty.delete(output);
    for (const output of refused) dirty.add(output);
    for (const output of stale) {
      this.made.delete(output);
      isSearchStale = this.setSearchDocument(output, undefined) || isSearchStale;
    }
    this.ofFolder = transaction.warnings;
    const made = [...outcomes].filter(([, { state }]) => state !== "none");
    const pages = made.filter(([{ kind }]) => kind === "page" || kind === "generated");
    return { pages: pages.length, written, removed, isSearchStale };
  }

  private async stageOldVersions({ isUnfamiliar, staging, owned }: Transaction): Promise<StagedFiles> {
    const { versions } = this.inputs.config.settings;
    if (!isUnfamiliar || !versions.length) return { staged: [], unchanged: [] };
    const { stageOldVersions } = await import("../../site/build/old-versions.js");
    const { staged, unchanged, diagnostics } = await stageOldVersions(this.inputs, staging, this.options);
    const isOld = (output: string): boolean => versions.some(({ name, rev }) => rev && output.startsWith(`${name}/`));
    const outputs = hasErrors(diagnostics) ? [...owned].filter(isOld) : [...staged, ...unchanged];
    this.ofOldVersions = { outputs: new Set(outputs), diagnostics };
    return { staged, unchanged };
  }

  /** A failing page keeps its last good output, also where its address has changed or is unknown. */
  private staleAmong(owned: ReadonlySet<string>): string[] {
    const { model, config } = this.inputs;
    const errors = this.inputs.diagnostics.filter(({ severity }) => severity === "error");
    const failing = new Set(errors.map(({ file }) => file));
    for (const [output, diagnostics] of this.troubles) {
      if (hasErrors(diagnostics, this.options.strict)) failing.add(model.targets.get(output)?.source ?? output);
    }
    const isContentGone = errors.some(({ code }) => code === "no-content");
    const isHeld = (output: string): boolean => {
      const source = this.made.get(output)?.source;
      return isContentGone || (source === undefined ? errors.length > 0 : failing.has(source));
    };
    for (const output of this.demands.keys()) {
      if (!model.targets.has(output) && !isHeld(output)) this.demands.delete(output);
    }
    const unwanted = [...owned].filter(
      (output) => !this.isWanted(output) && !(config.settings.search && isSearchOutput(output)),
    );
    this.mayHaveStale = unwanted.some(isHeld);
    return unwanted.filter((output) => !isHeld(output));
  }

  private isWanted(output: string): boolean {
    const target = this.inputs.model.targets.get(output);
    if (target ? !target.isOnDemand : this.ofOldVersions.outputs.has(output)) return true;
    return [...this.demands.values()].some((demanded) => demanded.includes(output));
  }

  private setDemands(output: string, demands: string[] | undefined): void {
    if (!sameValue(this.demands.get(output), demands)) this.mayHaveStale = true;
    if (demands) this.demands.set(output, demands);
    else this.demands.delete(output);
  }

  private note(output: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length) this.troubles.set(output, diagnostics);
    else this.troubles.delete(output);
  }

  /** Returns whether that is a change. */
  private setSearchDocument(output: string, document: SearchDocument | undefined): boolean {
    if (sameValue(this.searchDocuments.get(output), document)) return false;
    if (document) this.searchDocuments.set(output, document);
    else this.searchDocuments.delete(output);
    this.searchChanges.add(output);
    return true;
  }
}

/** None if an output has gone as well: it may stand in a new page's way, so the two must change in one step. */
function newPages(before: SiteModel, now: SiteModel): string[] {
  const added = [...now.targets.values()].filter(({ output }) => !before.targets.has(output));
  if (before.targets.size + added.length > now.targets.size) return [];
  return added.filter(({ kind }) => kind === "page").map(({ output }) => output);
}

function combined(a: Update | undefined, b: Update | undefined): Update | undefined {
  if (!a || !b) return a ?? b;
  return {
    pages: a.pages + b.pages,
    written: [...a.written, ...b.written],
    removed: a.removed + b.removed,
    isSearchStale: a.isSearchStale || b.isSearchStale,
  };
}
