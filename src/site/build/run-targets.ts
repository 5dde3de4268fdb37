// Makes and stages many targets, on as many threads as they repay.
import { availableParallelism } from "node:os";
import type { Target } from "../model/targets.js";
import { BackgroundStaging } from "../output/background-staging.js";
import type { Staging } from "../output/staging.js";
import type { PageSplitter } from "../search/splitter.js";
import type { Inputs } from "./inputs.js";
import { type BuildContext, explainFailedWrite, type Outcome, outcomeOf } from "./outcome.js";
import type { ProductionContext } from "./produce.js";
import { canBeShared } from "./shared-config.js";
import { shareOut } from "./threads.js";
import { Turns } from "./turns.js";
import { threadsFor, Workers } from "./workers.js";

export interface RunOptions {
  threads?: number | undefined;
  /** Some may be running already. All are ended once the pages have been shared out. */
  workers?: Workers;
  keepsDependencies?: boolean;
  strict?: boolean;
  /** With one, each thread splits the pages that it renders for ssg's own search index. */
  splitter?: PageSplitter | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
  signal?: AbortSignal;
}

// Fewer files do not repay the start of a thread that writes them.
const BACKGROUND_STAGING_FILES = 1500;

export function contextOf(inputs: Inputs): ProductionContext {
  return { config: inputs.config, files: inputs.files, site: inputs.model, bodyOf: (page) => inputs.bodyOf(page) };
}

/** The outcomes, in the order of the targets however the work was shared, and then those of what they demand. */
export async function runTargets(
  inputs: Inputs,
  targets: readonly Target[],
  staging: Staging,
  options: RunOptions,
): Promise<Map<Target, Outcome>> {
  const { keepsDependencies = false, strict = false, splitter, workers = new Workers() } = options;
  const build = { context: contextOf(inputs), staging, keepsDependencies, strict, splitter };
  const outcomes = new Map<Target, Outcome>();
  const done = (target: Target, outcome: Outcome): void => {
    outcomes.set(target, outcome);
    options.onProgress?.(outcomes.size, targets.length);
  };
  const pages = targets.filter((target) => target.kind === "page");
  const repaid = (): number => threadsFor(pages, ({ page }) => inputs.bodyOf(page)?.source.text ?? "");
  const threads = canBeShared(inputs.config) ? Math.min(pages.length, options.threads ?? repaid()) : 1;
  try {
    if (threads > 1) await shareOut(build, inputs.model.sources, pages, workers.take(threads - 1), done);
  } finally {
    await workers.close();
  }

  const makeTheRest = async (here: BuildContext): Promise<void> => {
    const turns = new Turns(options.signal);
    for (const target of targets) {
      if (outcomes.has(target)) continue;
      done(target, await outcomeOf(here, target));
      if (turns.isOver) await turns.next();
    }
  };
  const paysToWriteApart = targets.length - outcomes.size >= BACKGROUND_STAGING_FILES && availableParallelism() > 1;
  if (paysToWriteApart && options.threads !== 1) await withBackgroundStaging(build, makeTheRest, outcomes);
  else await makeTheRest(build);

  const ordered = new Map(targets.map((target) => [target, outcomes.get(target) as Outcome]));
  for (const target of demandedBy(ordered.values(), inputs)) {
    if (!ordered.has(target)) ordered.set(target, await outcomeOf(build, target));
  }
  return ordered;
}

function demandedBy(outcomes: Iterable<Outcome>, { model }: Inputs): Target[] {
  const outputs = new Set([...outcomes].flatMap(({ demands }) => demands ?? []));
  return [...outputs].flatMap((output) => model.targets.get(output) ?? []).filter(({ isOnDemand }) => isOnDemand);
}

/** Lets another thread stage what `work` makes, and then corrects the outcomes by its result. */
async function withBackgroundStaging(
  build: BuildContext,
  work: (build: BuildContext) => Promise<void>,
  outcomes: ReadonlyMap<Target, Outcome>,
): Promise<void> {
  const background = new BackgroundStaging(build.staging.place);
  try {
    await work({ ...build, staging: background });
    const { unchanged, refused } = await background.result();
    for (const [target, outcome] of outcomes) {
      if (unchanged.has(target.output)) outcome.state = "unchanged";
      const refusal = refused.get(target.output);
      if (!refusal) continue;
      outcome.state = "none";
      outcome.diagnostics.push(
        explainFailedWrite(Object.assign(new Error(refusal.message), refusal), target, build.context),
      );
    }
  } finally {
    await background.close();
  }
}
