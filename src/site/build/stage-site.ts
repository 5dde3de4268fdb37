// Stages all that one site publishes: its targets, and then its search index.
import { type Diagnostic, hasErrors } from "../../base/diagnostics.js";
import type { SiteModel } from "../model/model.js";
import type { Target } from "../model/outputs.js";
import type { Staging } from "../output/staging.js";
import { type Engine, engineOf, type SearchFiles } from "../search/document.js";
import { PageSplitter } from "../search/splitter.js";
import type { Inputs } from "./inputs.js";
import type { Outcome } from "./outcome.js";
import { type RunOptions, runTargets } from "./run-targets.js";

export interface StagedFiles {
  staged: string[];
  /** Those that the output folder holds already. */
  unchanged: string[];
}

export interface StagedSite extends StagedFiles {
  diagnostics: Diagnostic[];
}

/** Where a diagnostic fails the build, the files are not all there. */
export async function stageSite(
  inputs: Inputs,
  staging: Staging,
  options: RunOptions,
  isWanted: (target: Target) => boolean = () => true,
): Promise<StagedSite> {
  const targets = [...inputs.model.targets.values()].filter((target) => !target.isOnDemand && isWanted(target));
  const engine = engineOf(inputs.config.settings);
  const splitter = engine === "own" ? new PageSplitter() : undefined;
  const { outcomes, index } = await runTargets(inputs, targets, staging, { ...options, splitter });
  const site: StagedSite = { staged: [], unchanged: [], diagnostics: inputs.diagnostics };
  for (const [{ output }, outcome] of outcomes) {
    for (const diagnostic of outcome.diagnostics) site.diagnostics.push(diagnostic);
    if (outcome.state !== "none") site[outcome.state].push(output);
  }
  if (!engine || hasErrors(site.diagnostics, options.strict)) return site;

  stageSearchIndex(index ?? (await searchIndexOf(engine, [...outcomes.values()])), inputs.model, staging, site);
  return site;
}

/** Adds the index's files to `files`. One that the author has supplied is left to them. */
export function stageSearchIndex(
  index: ReadonlyMap<string, Uint8Array>,
  model: SiteModel,
  staging: Staging,
  files: StagedFiles,
): void {
  for (const [output, bytes] of index) {
    if (!model.hasOutput(output)) files[staging.stage(output, bytes) ? "staged" : "unchanged"].push(output);
  }
}

async function searchIndexOf(engine: Engine, outcomes: readonly Outcome[]): Promise<SearchFiles> {
  if (engine === "pagefind") {
    const { makePagefindIndex } = await import("../search/pagefind.js");
    return makePagefindIndex(outcomes.flatMap(({ search }) => search ?? []));
  }
  const { OwnIndex } = await import("../search/own-index.js");
  const index = new OwnIndex();
  for (const { split } of outcomes) if (split) index.set(split.url, split);
  return index.files();
}
