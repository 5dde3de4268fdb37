// `ssg test`: runs the files and the fences that the config's rules name.
import { availableParallelism } from "node:os";
import path from "node:path";
import { consolidate, type Diagnostic, error, hasErrors } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import type { FoundFile } from "../../page/content/discover.js";
import { loadConfig } from "../../project/config/load.js";
import type { Config, SiteOptions } from "../../project/config/types.js";
import { SourceFiles } from "../../project/input/files.js";
import { FenceTest } from "./fence-tests.js";
import { testFile } from "./file-tests.js";
import { planPages, updatePages } from "./page-tests.js";
import type { ProgramResult } from "./results.js";
import { mistakesInRules } from "./rules.js";
import { planFiles } from "./test-plan.js";

export type { ProgramResult };

export interface TestOptions extends Pick<SiteOptions, "dir" | "drafts"> {
  /** Whether to write down what the programs print, in `.out` files and `output` fences. */
  update?: boolean;
  /** Globs for the files, and for the pages whose fences, to run. */
  only?: string | string[];
  /** Called in the order of the files and then of the pages, however they finish. */
  onResult?: (result: ProgramResult) => void;
}

export interface TestResult {
  ok: boolean;
  results: ProgramResult[];
  diagnostics: Diagnostic[];
}

/** A mistake in the site never rejects the promise: it is in `results` or `diagnostics`, and `ok` is false. */
export async function testSnippets(options: TestOptions = {}): Promise<TestResult> {
  const { dir, drafts, update = false, onResult } = options;
  const { config, diagnostics: ofConfig } = await loadConfig({ dir, drafts });
  const mistakes = config ? mistakesInRules(config) : ofConfig;
  if (!config || mistakes.length) return { ok: false, results: [], diagnostics: mistakes };

  const only = [options.only ?? []].flat();
  const matches = globChooser(only);
  const results: ProgramResult[] = [];
  const session: Session = {
    config,
    update,
    isChosen: (found) => matches(found.path, found.source, path.posix.basename(found.path)),
    report(result) {
      results.push(result);
      onResult?.(result);
    },
  };
  // The files come first, since a page cannot be rendered before the recordings that it shows are made.
  const diagnostics = [...ofConfig, ...(await testFiles(session)), ...(await testPages(session))];
  if (only.length && !results.length && !hasErrors(diagnostics)) {
    const message = `"${only.join(" ")}" matches no file that a test rule runs, and no page with a tested fence`;
    diagnostics.push(error("test-rule", { file: "--only" }, message));
  }
  const ok = !hasErrors(diagnostics) && results.every(({ verdict }) => verdict !== "failed");
  return { ok, results, diagnostics: consolidate(diagnostics) };
}

interface Session {
  config: Config;
  update: boolean;
  isChosen(found: FoundFile): boolean;
  report(result: ProgramResult): void;
}

async function testFiles({ config, update, isChosen, report }: Session): Promise<Diagnostic[]> {
  const { programs, diagnostics } = planFiles(config);
  const context = { config, files: new SourceFiles(config), update };
  await inParallel(programs.filter(isChosen), (program) => testFile(program, context), report);
  return diagnostics;
}

async function testPages({ config, update, isChosen, report }: Session): Promise<Diagnostic[]> {
  const { groups, diagnostics } = await planPages(config, isChosen);
  const outcomes = await inParallel(
    groups,
    ({ page, fences }) => new FenceTest(fences, page, config, update).outcomes(),
    (ofGroup) => {
      for (const { result, newOutput } of ofGroup) if (!newOutput) report(result);
    },
  );
  for (const result of updatePages(outcomes.flat(), config)) report(result);
  return diagnostics;
}

/** Tells `onDone` of each value in the order of the items. */
async function inParallel<Item, Value extends object>(
  items: readonly Item[],
  work: (item: Item) => Promise<Value>,
  onDone: (value: Value) => void,
): Promise<Value[]> {
  const values: Value[] = [];
  const queue = items.entries();
  let told = 0;
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) {
      values[index] = await work(item);
      for (let next = values[told]; next; next = values[++told]) onDone(next);
    }
  };
  // Samples wait at least as much as they compute, so even a small machine runs a few at once.
  await Promise.all(Array.from({ length: Math.max(4, availableParallelism()) }, worker));
  return values;
}
