// Makes and stages many targets, on as many threads as they repay.
import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Staging } from "../output/staging.js";
import type { Target } from "../site/targets.js";
import type { Inputs } from "./inputs.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import type { ProductionContext } from "./produce.js";
import { shareOut, threadsFor } from "./threads.js";

export interface RunOptions {
  threads?: number | undefined;
  keepsDependencies?: boolean;
  strict?: boolean;
  onProgress?: ((done: number, total: number) => void) | undefined;
  signal?: AbortSignal;
}

// Signals and requests are served between turns.
const TURN_MS = 25;

export function contextOf(inputs: Inputs): ProductionContext {
  return { config: inputs.config, files: inputs.files, site: inputs.model, bodyOf: (page) => inputs.bodyOf(page) };
}

/** The outcomes, in the order of the targets however the work was shared. */
export async function runTargets(
  inputs: Inputs,
  targets: readonly Target[],
  staging: Staging,
  options: RunOptions,
): Promise<Map<Target, Outcome>> {
  const { keepsDependencies = false, strict = false } = options;
  const bench = { context: contextOf(inputs), staging, keepsDependencies, strict };
  const outcomes = new Map<Target, Outcome>();
  const done = (target: Target, outcome: Outcome): void => {
    outcomes.set(target, outcome);
    options.onProgress?.(outcomes.size, targets.length);
  };
  const pages = targets.filter((target) => target.kind === "page");
  const threads = Math.min(pages.length, options.threads ?? threadsFor(pages.map(({ page }) => inputs.bodyOf(page))));
  if (threads > 1) await shareOut(bench, inputs.model.sources, pages, threads, done);

  let turnEnd = performance.now() + TURN_MS;
  for (const target of targets) {
    if (outcomes.has(target)) continue;
    done(target, (await outcomeOf(bench, target)) as Outcome);
    if (performance.now() < turnEnd) continue;
    await yieldToEvents();
    options.signal?.throwIfAborted();
    turnEnd = performance.now() + TURN_MS;
  }
  return new Map(targets.map((target) => [target, outcomes.get(target) as Outcome]));
}
