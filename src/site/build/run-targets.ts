// Makes and stages many targets, on as many threads as they repay.
import { existsSync } from "node:fs";
import type { Config } from "../../project/config/types.js";
import type { Target } from "../model/outputs.js";
import type { Staging } from "../output/staging.js";
import type { SearchFiles } from "../search/document.js";
import type { PageSplitter } from "../search/splitter.js";
import { Background, type BackgroundResult } from "./background.js";
import type { Inputs } from "./inputs.js";
import { type BuildContext, explainFailedWrite, type Outcome, outcomeOf } from "./outcome.js";
import type { ProductionContext } from "./produce.js";
import { canBeShared } from "./shared-config.js";
import { shareOut } from "./threads.js";
import { Turns } from "./turns.js";
import { repaysBackground, threadsFor, Workers } from "./workers.js";

export interface RunOptions {
  threads?: number | undefined;
  /** Some may be running already. All are ended once the pages are done. */
  workers?: Workers;
  keepsDependencies?: boolean;
  strict?: boolean;
  /** With one, each thread splits the pages that it renders for ssg's own search index. */
  splitter?: PageSplitter | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
  signal?: AbortSignal;
}

export interface Results {
  /** In the order of the targets however the work was shared, and then those of what they demand. */
  outcomes: Map<Target, Outcome>;
  /** The files of ssg's own search index, if a background thread has made them. No outcome has a `split` then. */
  index: SearchFiles | undefined;
}

export async function runTargets(
  inputs: Inputs,
  targets: readonly Target[],
  staging: Staging,
  options: RunOptions,
): Promise<Results> {
  const { strict = false, splitter, workers = new Workers() } = options;
  const context = { ...inputs.context, isOneOff: !options.keepsDependencies };
  const build = { context, staging, strict, splitter };
  const outcomes = new Map<Target, Outcome>();
  const done = (target: Target, outcome: Outcome): void => {
    outcomes.set(target, outcome);
    options.onProgress?.(outcomes.size, targets.length);
  };
  const pages = targets.filter((target) => target.kind === "page");
  const repaid = (): number => threadsFor(pages, ({ page }) => inputs.bodyOf(page)?.source.text ?? "");
  const threads = canBeShared(inputs.config) ? Math.min(pages.length, options.threads ?? repaid()) : 1;
  const makeHere = async (by: BuildContext, wanted: readonly Target[]): Promise<void> => {
    const turns = new Turns(options.signal);
    for (const target of wanted) {
      if (outcomes.has(target)) continue;
      done(target, await outcomeOf(by, target));
      if (turns.isOver) await turns.next();
    }
  };

  let index: SearchFiles | undefined;
  try {
    if (threads > 1) {
      await shareOut(build, inputs.model.sources, pages, workers.take(threads - 1), done);
    } else if (options.threads !== 1 && repaysBackground(pages.length, splitter !== undefined)) {
      const background = new Background(workers.takeBackground(), staging.place);
      const uncoloured = { ...context, isColouredLater: !mayReadFinishedHtml(inputs.config) };
      const withBackground = { ...build, context: uncoloured, staging: background, splitter: splitter && background };
      await makeHere(withBackground, targets.filter(isHtmlPage));
      // This thread copies files while the other makes the index.
      const [result] = await Promise.all([background.finish(splitter !== undefined), makeHere(build, targets)]);
      workers.dismissBackground();
      correct(outcomes, result, context);
      index = result.index;
    }
  } finally {
    await workers.close();
  }
  await makeHere(build, targets);

  const ordered = new Map(targets.map((target) => [target, outcomes.get(target) as Outcome]));
  for (const target of demandedBy([...ordered.values()], inputs)) {
    if (!ordered.has(target)) ordered.set(target, await outcomeOf(build, target));
  }
  return { outcomes: ordered, index };
}

/** Each once, however many pages demand it. A file of the site's own takes the place of an attachment. */
function demandedBy(outcomes: readonly Outcome[], { model }: Inputs): Target[] {
  const attached = new Map(outcomes.flatMap(({ attachments = [] }) => attachments.map((one) => [one.output, one])));
  const outputs = new Set(outcomes.flatMap(({ demands }) => demands ?? []));
  return [...outputs].flatMap((output) => {
    const target = model.targets.get(output);
    if (!target) return attached.get(output) ?? [];
    return target.isOnDemand ? target : [];
  });
}

/** An author's layout, filter or plugin may look into a listing's HTML, and so must get it whole. */
function mayReadFinishedHtml({ folders, plugins, ownCode }: Config): boolean {
  return existsSync(folders.layouts) || plugins.length + ownCode.filters.length + ownCode.functions.length > 0;
}

function isHtmlPage({ kind }: Target): boolean {
  return kind === "page" || kind === "generated";
}

/** Each file that went to the background counted as staged, until its result was known. */
function correct(outcomes: Results["outcomes"], result: BackgroundResult, context: ProductionContext): void {
  for (const [target, outcome] of outcomes) {
    if (result.unchanged.has(target.output)) outcome.state = "unchanged";
    const refusal = result.refused.get(target.output);
    if (!refusal) continue;
    outcome.state = "none";
    outcome.diagnostics.push(explainFailedWrite(Object.assign(new Error(refusal.message), refusal), target, context));
  }
}
