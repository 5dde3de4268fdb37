// Stages files on a second thread. Where pages are quick to render, writing them is a fifth of the work.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Content, StagingPlace } from "./staging.js";

/** Files to stage, or null to ask for the receipt. */
export type Order = [output: string, content: Content][] | null;

/** The files that were not staged after all. */
export interface Receipt {
  unchanged: Set<string>;
  refused: Map<string, { code: string; message: string }>;
}

const BATCH_FILES = 32;

export class Scribe {
  readonly place: StagingPlace;
  private readonly worker: Worker;
  private readonly answer: Promise<Receipt[]>;
  private readonly batch: NonNullable<Order> = [];

  constructor(place: StagingPlace) {
    this.place = place;
    this.worker = new Worker(new URL("./scribe-thread.js", import.meta.url), { workerData: place, execArgv: [] });
    this.answer = once(this.worker, "message");
    // If the thread fails, `receipt` says so.
    this.answer.catch(() => undefined);
  }

  /** As Staging's, but only the receipt tells what became of the file. */
  stage(output: string, content: Content): true {
    if (this.batch.push([output, content]) === BATCH_FILES) this.worker.postMessage(this.batch.splice(0));
    return true;
  }

  async receipt(): Promise<Receipt> {
    for (const order of [this.batch, null] satisfies Order[]) this.worker.postMessage(order);
    return (await this.answer)[0] as Receipt;
  }

  async dismiss(): Promise<void> {
    await this.worker.terminate();
  }
}
