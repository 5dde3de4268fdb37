// `ssg test`: runs the files and the fences that the rules and the presets take, and the commands of run().
import path from "node:path";
import { consolidate, type Diagnostic, error, hasErrors } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { suggest } from "../../base/text.js";
import { PRESET_NAMES } from "../../project/config/test-rule.js";
import type { Config, SiteOptions, TestRule } from "../../project/config/types.js";
import { loadProject } from "../../project/plugins/load.js";
import { testFences } from "./fence-jobs.js";
import { testPrograms } from "./file-tests.js";
import type { IsChosen } from "./find-samples.js";
import { watchForLeftFiles } from "./left-files.js";
import { planPages, type Suggestion, suggestPresets } from "./page-plan.js";
import { type ClaimCounts, claimsIn, type ProgramResult } from "./results.js";
import { mistakesInRules } from "./rules.js";
import { testCommands } from "./runs/run-tests.js";
import { planFiles } from "./test-plan.js";

export type { ProgramResult };

/** What to run, and whether to record it. */
export interface TestOptions extends Pick<SiteOptions, "dir" | "drafts"> {
  /** The presets to run besides the config's rules. */
  preset?: string | string[];
  /** Whether to write down what the programs print, in recordings and in the pages. */
  update?: boolean;
  /** Globs for the files, and for the pages whose fences and commands, to run. */
  only?: string | string[];
  /** Called in the order of the files and then of the pages, however they finish. Each preset's come together. */
  onResult?: (result: ProgramResult) => void;
  /** Counts the files, and then the fences. */
  onProgress?: (done: number, total: number) => void;
}

/** What the samples did. */
export interface TestResult {
  /** Whether no sample failed, and the site has no error. */
  ok: boolean;
  /** One for each program. */
  results: ProgramResult[];
  /** All that it has to report, by file and line. */
  diagnostics: Diagnostic[];
  /** Where nothing ran: the presets that would run something. */
  suggestions?: Suggestion[];
  /** The sums of the claims preset. */
  claims?: ClaimCounts;
}

/**
 * Runs the samples, as `ssg test` does.
 * A mistake in the site never rejects the promise: it is in `results` or `diagnostics`, and `ok` is false.
 */
export async function testSnippets(options: TestOptions = {}): Promise<TestResult> {
  const { dir, drafts, update = false, onResult, onProgress } = options;
  const presets = [options.preset ?? []].flat();
  const { config: loaded, diagnostics: ofConfig } = await loadProject({ dir, drafts });
  const config: Config | undefined = loaded && { ...loaded, oldOutput: "expected" };
  const mistakes = [...unknownPresets(presets), ...(config ? mistakesInRules(config) : ofConfig)];
  if (!config || mistakes.length) return { ok: false, results: [], diagnostics: mistakes };

  const only = [options.only ?? []].flat();
  const matches = globChooser(only);
  const results: ProgramResult[] = [];
  const isChosen: IsChosen = (found) => matches(found.path, found.source, path.posix.basename(found.path));
  const report = (result: ProgramResult): void => {
    results.push(result);
    onResult?.(result);
  };
  const testing = { config, update, report, onProgress };
  const leftFiles = watchForLeftFiles(config);
  // The files come first, since a page cannot be rendered before the recordings that it shows are made.
  const { programs, diagnostics: ofFiles } = planFiles(config);
  await testPrograms(programs.filter(isChosen), testing);
  const plan = await planPages(config, rulesWith(presets, config), isChosen);
  const diagnostics = [...ofConfig, ...ofFiles, ...plan.diagnostics, ...(await testFences(plan, testing))];
  diagnostics.push(...(await testCommands(plan.commands, testing, !only.length)), ...leftFiles());
  if (only.length && !results.length && !hasErrors(diagnostics)) {
    const message = `"${only.join(" ")}" matches no file that a test rule runs, and no page with a tested fence`;
    diagnostics.push(error("test-rule", { file: "--only" }, message));
  }
  const ok = !hasErrors(diagnostics) && results.every(({ verdict }) => verdict !== "failed");
  const claims = claimsIn(results);
  const suggestions = ok && !results.length ? { suggestions: suggestPresets(plan, config) } : {};
  return { ok, results, diagnostics: consolidate(diagnostics), ...suggestions, ...(claims && { claims }) };
}

function unknownPresets(names: readonly string[]): Diagnostic[] {
  return names.flatMap((name) => {
    if (PRESET_NAMES.some((known) => known === name)) return [];
    const hint = suggest(name, PRESET_NAMES, "presets");
    return error("test-rule", { file: "--preset" }, `there is no preset "${name}"`, hint);
  });
}

/** The config's rules come first, so a preset that it names keeps its settings. */
function rulesWith(presets: readonly string[], { settings }: Config): TestRule[] {
  return [...settings.test, ...PRESET_NAMES.filter((name) => presets.includes(name)).map((preset) => ({ preset }))];
}
