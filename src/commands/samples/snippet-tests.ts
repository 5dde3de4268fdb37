// `ssg test`: runs the files and the fences that the rules and the presets take, and the commands of run().
import path from "node:path";
import { consolidate, type Diagnostic, error, hasErrors } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { suggest } from "../../base/text.js";
import type { FoundFile } from "../../page/content/discover.js";
import { PRESET_NAMES } from "../../project/config/test-rule.js";
import type { Config, SiteOptions, TestRule } from "../../project/config/types.js";
import { loadProject } from "../../project/plugins/load.js";
import { testFences } from "./fence-jobs.js";
import { testPrograms } from "./file-tests.js";
import { watchForLeftFiles } from "./left-files.js";
import { planPages, type Suggestion, suggestPresets } from "./page-plan.js";
import { type ClaimCounts, claimsIn, type ProgramResult } from "./results.js";
import { mistakesInRules } from "./rules.js";
import { RunTests } from "./runs/run-tests.js";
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

interface Session extends Pick<TestOptions, "onProgress"> {
  config: Config;
  update: boolean;
  isChosen(found: FoundFile): boolean;
  report(result: ProgramResult): void;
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
  const session: Session = {
    config,
    update,
    onProgress,
    isChosen: (found) => matches(found.path, found.source, path.posix.basename(found.path)),
    report(result) {
      results.push(result);
      onResult?.(result);
    },
  };
  const leftFiles = watchForLeftFiles(config);
  // The files come first, since a page cannot be rendered before the recordings that it shows are made.
  const ofFiles = await testFiles(session);
  const commands = new RunTests({ config, update });
  const plan = await planPages(config, rulesWith(presets, config), session.isChosen, commands.addPage);
  const diagnostics = [...ofConfig, ...ofFiles, ...plan.diagnostics, ...(await testFences(plan, session))];
  diagnostics.push(...(await commands.test(session.report, !only.length)), ...leftFiles());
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
  return names
    .filter((name) => !PRESET_NAMES.some((known) => known === name))
    .map((name) =>
      error("test-rule", { file: "--preset" }, `there is no preset "${name}"`, suggest(name, PRESET_NAMES, "presets")),
    );
}

/** The config's rules come first, so a preset that it names keeps its settings. */
function rulesWith(presets: readonly string[], { settings }: Config): TestRule[] {
  return [...settings.test, ...PRESET_NAMES.filter((name) => presets.includes(name)).map((preset) => ({ preset }))];
}

async function testFiles({ config, update, isChosen, report, onProgress }: Session): Promise<Diagnostic[]> {
  const { programs, diagnostics } = planFiles(config);
  const chosen = programs.filter(isChosen);
  let done = 0;
  await testPrograms(chosen, { config, update, report, onEnd: () => onProgress?.(++done, chosen.length) });
  return diagnostics;
}
