// Stages files on a second thread. Where pages are quick to render, writing them is a fifth of the work.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Content, StagingPlace } from "./staging.js";

/** Files to stage, or null to ask for the result. */
export type StagingRequest = [output: string, content: Content][] | null;

/** The files that were not staged after all. */
export interface StagingResult {
  unchanged: Set<string>;
  refused: Map<string, { code: string; message: string }>;
}

const BATCH_FILES = 32;

export class BackgroundStaging {
  readonly place: StagingPlace;
  private readonly worker: Worker;
  private readonly answer: Promise<StagingResult[]>;
  private readonly batch: NonNullable<StagingRequest> = [];

  constructor(place: StagingPlace) {
    this.place = place;
    this.worker = new Worker(new URL("./staging-thread.js", import.meta.url), { workerData: place, execArgv: [] });
    this.answer = once(this.worker, "message");
    // If the thread fails, `result` says so.
    this.answer.catch(() => undefined);
  }

  /** As Staging's, but only the result tells what became of the file. */
  stage(output: string, content: Content): true {
    if (this.batch.push([output, content]) === BATCH_FILES) this.worker.postMessage(this.batch.splice(0));
    return true;
  }

  async result(): Promise<StagingResult> {
    for (const request of [this.batch, null] satisfies StagingRequest[]) this.worker.postMessage(request);
    return (await this.answer)[0] as StagingResult;
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
