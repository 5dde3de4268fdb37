// Shares pages out between this thread and workers.
import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Body } from "../../page/content/page.js";
import type { Target } from "../model/outputs.js";
import type { SiteSources } from "../model/sources.js";
import type { StagingPlace } from "../output/staging.js";
import { type BuildContext, type Outcome, outcomesOf } from "./outcome.js";
import type { ProductionContext } from "./produce.js";
import { type PlainConfig, plainPartOf, sharedConfig } from "./shared-config.js";
import type { StartedWorker } from "./workers.js";

export interface WorkerSetup extends Pick<BuildContext, "strict">, Pick<ProductionContext, "versions" | "isOneOff"> {
  config: PlainConfig;
  sources: SiteSources;
  place: StagingPlace;
  splitsPages: boolean;
}

export type Batch = { output: string; body: Body | undefined }[];
export type PageTarget = Target & { kind: "page" };
type Outcomes = readonly (Outcome | undefined)[];

const BATCH_PAGES = 16;
// A worker has its next batches waiting, since this thread hands them out only between batches of its own.
const BATCHES_AHEAD = 3;

/**
 * Calls `done` for each page that it finishes. A page that calls the config's code is left undone: that code may keep
 * state, so it must run on this thread and in the order in which one thread would meet it.
 */
export async function shareOut(
  build: BuildContext,
  sources: SiteSources,
  pages: readonly PageTarget[],
  workers: readonly StartedWorker[],
  done: (target: Target, outcome: Outcome) => void,
): Promise<void> {
  const { context, staging, splitter, strict } = build;
  const config = plainPartOf(context.config);
  const ofSite = { config, sources, versions: context.versions, isOneOff: context.isOneOff };
  const setup: WorkerSetup = { ...ofSite, place: staging.place, strict, splitsPages: splitter !== undefined };
  const threads = workers.length + 1;
  const size = Math.max(1, Math.min(BATCH_PAGES, Math.floor(pages.length / threads / (BATCHES_AHEAD + 1))));
  let next = 0;
  /** Takes one batch after another, until none is left. */
  const workThrough = async (make: (batch: PageTarget[]) => Promise<Outcomes>): Promise<void> => {
    while (next < pages.length) {
      const batch = pages.slice(next, next + size);
      next += size;
      const outcomes = await make(batch);
      for (const [index, outcome] of outcomes.entries()) if (outcome) done(batch[index] as PageTarget, outcome);
      // The layout must be calling the config's code, so every other page would come back undone as well.
      if (batch.length === BATCH_PAGES && !outcomes.some(Boolean)) next = pages.length;
    }
  };

  const keepBusy = ({ worker, failure }: StartedWorker): Promise<unknown> => {
    // A worker answers its batches in the order in which it was sent them.
    const waiting: ((outcomes: Outcomes) => void)[] = [];
    const makeThere = (batch: PageTarget[]): Promise<Outcomes> => {
      worker.postMessage(batch.map(({ output, page }) => ({ output, body: context.bodyOf(page) })) satisfies Batch);
      return new Promise((resolve) => waiting.push(resolve));
    };
    worker.on("message", (outcomes: Outcomes) => waiting.shift()?.(outcomes)).postMessage(setup);
    return Promise.race([Promise.all(Array.from({ length: BATCHES_AHEAD }, () => workThrough(makeThere))), failure]);
  };

  const here = { ...build, context: { ...context, config: sharedConfig(config, context.config.plugins) } };
  // The workers' answers come in between this thread's batches.
  const makeHere = (batch: PageTarget[]): Promise<Outcomes> => outcomesOf(here, batch).finally(yieldToEvents);

  try {
    await Promise.all([...workers.map(keepBusy), workThrough(makeHere)]);
  } finally {
    next = pages.length;
  }
}
