// A second thread that highlights, writes and indexes the pages which this one renders. Unlike a thread that shares the rendering,
// it has little code to load and to warm up, so it repays its start on a site of ordinary size.
import { once } from "node:events";
import type { Content, StagingPlace } from "../output/staging.js";
import type { SearchDocument, SearchFiles } from "../search/document.js";
import type { StartedWorker } from "./workers.js";

export interface Consignment {
  place: StagingPlace;
  files: [output: string, content: Content][];
  documents: SearchDocument[];
  /** The last one asks for the result. */
  last?: { wantsIndex: boolean };
}

export interface BackgroundResult {
  /** The files that were not staged after all. */
  unchanged: Set<string>;
  refused: Map<string, { code: string; message: string }>;
  index?: SearchFiles;
}

// Each message has a cost of its own, but the other thread is idle until it gets one, and this one waits for the last.
const CONSIGNMENT_CHARACTERS = 40_000;

export class Background {
  private readonly files: Consignment["files"] = [];
  private readonly documents: SearchDocument[] = [];
  private characters = 0;

  constructor(
    private readonly thread: StartedWorker,
    readonly place: StagingPlace,
  ) {}

  /** As Staging's, but only the result tells what became of the file. */
  stage(output: string, content: Content): true {
    if (this.characters > CONSIGNMENT_CHARACTERS) this.send();
    this.files.push([output, content]);
    if (typeof content === "string") this.characters += content.length;
    return true;
  }

  /** As PageSplitter's, but the terms stay with the other thread, which makes the index. */
  split(document: SearchDocument): undefined {
    this.documents.push(document);
  }

  async finish(wantsIndex: boolean): Promise<BackgroundResult> {
    const { worker, failure } = this.thread;
    this.send({ wantsIndex });
    const [result] = await Promise.race([once(worker, "message"), failure]);
    return result;
  }

  private send(last?: Consignment["last"]): void {
    const { place, files, documents } = this;
    this.thread.worker.postMessage({ place, files, documents, last } satisfies Consignment);
    files.length = documents.length = this.characters = 0;
  }
}
