// Shares pages out between this thread and workers.
import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import type { Body } from "../../page/content/page.js";
import type { Target } from "../model/outputs.js";
import type { SiteSources } from "../model/sources.js";
import type { StagingPlace } from "../output/staging.js";
import type { VersionLinks } from "../versions/links.js";
import { type BuildContext, type Outcome, outcomesOf } from "./outcome.js";
import { type PlainConfig, plainPartOf, sharedConfig } from "./shared-config.js";
import type { StartedWorker } from "./workers.js";

export interface WorkerSetup extends Pick<BuildContext, "keepsDependencies" | "strict"> {
  config: PlainConfig;
  sources: SiteSources;
  versions: VersionLinks | undefined;
  place: StagingPlace;
  splitsPages: boolean;
}

export type Batch = { output: string; body: Body | undefined }[];
export type PageTarget = Target & { kind: "page" };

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
  const { context, staging, splitter, keepsDependencies, strict } = build;
  const config = plainPartOf(context.config);
  const ofSite = { config, sources, versions: context.versions, place: staging.place };
  const setup: WorkerSetup = { ...ofSite, keepsDependencies, strict, splitsPages: splitter !== undefined };
  const threads = workers.length + 1;
  const size = Math.max(1, Math.min(BATCH_PAGES, Math.floor(pages.length / threads / (BATCHES_AHEAD + 1))));
  let next = 0;
  const take = (): PageTarget[] => {
    next += size;
    return pages.slice(next - size, next);
  };
  const settle = (batch: readonly PageTarget[], outcomes: readonly (Outcome | undefined)[]): void => {
    for (const [index, outcome] of outcomes.entries()) if (outcome) done(batch[index] as PageTarget, outcome);
    // The layout must be calling the config's code, so every other page would come back undone as well.
    if (batch.length === BATCH_PAGES && !outcomes.some(Boolean)) next = pages.length;
  };

  const keepBusy = (worker: Worker): Promise<void> =>
    new Promise((resolve) => {
      const sent: PageTarget[][] = [];
      const send = (): void => {
        for (let batch: PageTarget[]; sent.length < BATCHES_AHEAD && next < pages.length; sent.push(batch)) {
          batch = take();
          worker.postMessage(batch.map(({ output, page }) => ({ output, body: context.bodyOf(page) })) satisfies Batch);
        }
        if (!sent.length) resolve();
      };
      worker.on("message", (outcomes: (Outcome | undefined)[]) => {
        settle(sent.shift() ?? [], outcomes);
        send();
      });
      worker.postMessage(setup);
      send();
    });

  const workHere = async (): Promise<void> => {
    const here = { ...build, context: { ...context, config: sharedConfig(config, context.config.plugins) } };
    for (let batch = take(); batch.length; batch = take()) {
      settle(batch, await outcomesOf(here, batch));
      await yieldToEvents();
    }
  };

  try {
    const ofWorkers = workers.map(({ worker, failure }) => Promise.race([keepBusy(worker), failure]));
    await Promise.all([...ofWorkers, workHere()]);
  } finally {
    next = pages.length;
  }
}
