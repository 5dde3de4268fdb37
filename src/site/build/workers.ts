// Starts and ends the threads of a build: those that share the rendering, or the one of background.ts.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { PAGE_EXTENSION } from "../../page/content/addresses.js";
import type { FoundFile } from "../../page/content/discover.js";
import { textOrNothing } from "../../project/input/read.js";

// The same stack as this thread has, so that a deeply recursive template fares alike on both.
const OPTIONS = { resourceLimits: { stackSizeMb: 1.2 }, execArgv: [] };
const MOST_THREADS = 8;
// In microseconds, measured roughly. A worker must earn back its start and its own cold compiler.
const COST = { page: 100, character: 0.02, listing: 150, worker: 700_000 };
// On a site of ordinary size, sharing the pages gains nothing, since each thread would warm up all of the code.
// Fewer pages do not repay the start of a background thread. With search, it has far more to do for each.
const BACKGROUND_PAGES = { withIndex: 40, without: 1000 };
const SAMPLED_PAGES = 64;
/** A template call, or a fence with a language. */
const LISTING = /\{\{|^```\w/gm;

/** `failure` rejects if the thread fails, whenever that is. */
export interface StartedWorker {
  worker: Worker;
  failure: Promise<never>;
}

/** How many threads the work will repay, this one included. */
export function threadsFor<Page>(pages: readonly Page[], read: (page: Page) => string): number {
  const sample = pages.filter((_, index) => index % Math.ceil(pages.length / SAMPLED_PAGES) === 0).map(read);
  const costOf = (text: string): number =>
    COST.page + text.length * COST.character + (text.match(LISTING)?.length ?? 0) * COST.listing;
  const mean = sample.reduce((sum, text) => sum + costOf(text), 0) / Math.max(1, sample.length);
  return Math.min(availableParallelism(), MOST_THREADS, 1 + Math.floor((mean * pages.length) / COST.worker));
}

export function repaysBackground(pages: number, makesIndex: boolean): boolean {
  return availableParallelism() > 1 && pages >= (makesIndex ? BACKGROUND_PAGES.withIndex : BACKGROUND_PAGES.without);
}

export class Workers {
  private readonly started: StartedWorker[] = [];
  private background: StartedWorker | undefined;

  /** With a `lender`, the background thread is that one's and outlives this work. The next finds it warm. */
  constructor(private readonly lender?: Workers) {}

  /** Lets them load their code while this thread reads every page's metadata, which leaves the other cores idle. */
  giveHeadStart(content: readonly FoundFile[], makesIndex: boolean): void {
    const pages = content.filter(({ path }) => PAGE_EXTENSION.test(path));
    const sharers = pages.length > SAMPLED_PAGES ? threadsFor(pages, ({ file }) => textOrNothing(file)) - 1 : 0;
    if (sharers) this.take(sharers);
    else if (repaysBackground(pages.length, makesIndex)) this.takeBackground();
  }

  /** Starts those that are not running yet. Each can be set up for one piece of work only. */
  take(count: number): StartedWorker[] {
    while (this.started.length < count) this.started.push(start(new URL("./worker.js", import.meta.url)));
    return this.started.slice(0, count);
  }

  takeBackground(): StartedWorker {
    this.background ??= this.lender?.takeBackground() ?? start(new URL("./background-thread.js", import.meta.url));
    return this.background;
  }

  /** For a background thread that has given its result. It writes no more, so nothing waits for its end. */
  dismissBackground(): void {
    if (!this.lender) void this.background?.worker.terminate();
    this.background = undefined;
  }

  async close(): Promise<void> {
    const all = [...this.started.splice(0), ...(this.background ? [this.background] : [])];
    this.background = undefined;
    await Promise.all(all.map(({ worker }) => worker.terminate()));
  }
}

function start(program: URL): StartedWorker {
  const worker = new Worker(program, OPTIONS);
  const failure = new Promise<never>((_, reject) => worker.on("error", reject));
  // It is no failure of the build unless the worker is given work.
  failure.catch(() => undefined);
  return { worker, failure };
}
