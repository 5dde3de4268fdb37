// Keeps the search index up to date under watch, in another process and between rebuilds.
import { type ChildProcess, fork } from "node:child_process";
import { type Diagnostic, diagnose, error } from "../../base/diagnostics.js";
import { stageSearchIndex } from "../../site/build/stage-site.js";
import type { SiteModel } from "../../site/model/model.js";
import type { Transaction } from "../../site/output/folder.js";
import { type Engine, engineOf, isSearchOutput } from "../../site/search/document.js";
import type { IncrementalBuild } from "./incremental.js";
import type { SearchDelivery, SearchOrder } from "./search-process.js";

const IDLE_MS = 200;
// A save waits for at most this many pages to be sent, or this many files to be written.
const PAGES_PER_ORDER = 200;
const FILES_PER_STEP = 40;

/** The process, and what it has yet to be told. It has one order at a time. */
interface Indexer {
  child: ChildProcess;
  unsent: Set<string>;
  isBusy: boolean;
}

export class BackgroundSearch {
  diagnostics: Diagnostic[] = [];
  private timer: NodeJS.Timeout | undefined;
  private indexer: Indexer | undefined;
  private delivery: SearchDelivery | undefined;
  /** Whether the output folder needs an index that has not been ordered yet. */
  private isStale = false;

  /** `onWork` is called when `step` has something to do. */
  constructor(private readonly onWork: () => void) {}

  get hasWork(): boolean {
    return this.delivery !== undefined;
  }

  /** To be told of every change to the sources. */
  follow(build: IncrementalBuild, isStale: boolean): void {
    if (!build.inputs.config.settings.search) {
      this.diagnostics = [];
      return;
    }
    if (isStale) [this.isStale, this.delivery] = [true, undefined];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.catchUp(build), IDLE_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.indexer?.child.kill();
    this.indexer = this.delivery = undefined;
  }

  /** Writes some of a finished index. */
  async step(build: IncrementalBuild): Promise<void> {
    const { delivery } = this;
    if (!delivery) return;
    this.delivery = undefined;
    if (delivery.failure) {
      this.diagnostics = [delivery.failure];
      return;
    }
    try {
      this.diagnostics = await build.folder.transact(async (one) => write(delivery, one, build.inputs.model));
      if (delivery.changed.length && !this.diagnostics.length && !this.isStale) this.delivery ??= delivery;
    } catch (thrown) {
      this.diagnostics = [diagnose(thrown, { file: build.folder.name })];
    }
  }

  private catchUp(build: IncrementalBuild): void {
    if (!this.indexer) {
      this.delivery = undefined;
      this.indexer = this.start(build);
      this.isStale = true;
    }
    if (this.isStale && !this.indexer.isBusy) this.order(build, this.indexer);
  }

  private start(build: IncrementalBuild): Indexer {
    const script = new URL("./search-process.js", import.meta.url);
    const child = fork(script, { serialization: "advanced", execArgv: [], stdio: "ignore" });
    const indexer = { child, unsent: new Set(build.searchDocuments.keys()), isBusy: false };
    const receive = (delivery: SearchDelivery): void => {
      if (this.indexer !== indexer) return;
      indexer.isBusy = false;
      if (this.isStale && !delivery.failure) {
        this.order(build, indexer);
        return;
      }
      // After a failure, the next change starts a new process.
      if (delivery.failure) this.stop();
      this.delivery = delivery;
      this.onWork();
    };
    const failure = error("search", { file: "search" }, "the search index could not be made");
    const fail = (): void => receive({ changed: [], unchanged: [], failure });
    child.on("message", receive).on("error", fail).on("exit", fail);
    return indexer;
  }

  private order({ inputs, searchDocuments, searchChanges }: IncrementalBuild, indexer: Indexer): void {
    const { child, unsent } = indexer;
    const engine = engineOf(inputs.config.settings) as Engine;
    for (const output of searchChanges) unsent.add(output);
    searchChanges.clear();
    const changes: SearchOrder["changes"] = [];
    for (const output of unsent) {
      unsent.delete(output);
      if (changes.push([output, searchDocuments.get(output)]) === PAGES_PER_ORDER) break;
    }
    this.isStale = unsent.size > 0;
    indexer.isBusy = true;
    child.send({ out: inputs.config.folders.out, engine, changes, isPartial: this.isStale } satisfies SearchOrder);
  }
}

/** Takes files from `changed`. With the last of them, the old index goes. */
function write({ changed, unchanged }: SearchDelivery, transaction: Transaction, model: SiteModel): Diagnostic[] {
  const part = new Map(changed.splice(0, FILES_PER_STEP));
  const files = { staged: [], unchanged: changed.length ? [] : unchanged.filter((output) => !model.hasOutput(output)) };
  stageSearchIndex(part, model, transaction.staging, files);
  unchanged.push(...part.keys());
  const wanted = new Set(unchanged);
  const isOld = (name: string): boolean => isSearchOutput(name) && !wanted.has(name) && !model.hasOutput(name);
  const plan = transaction.plan({ ...files, stale: changed.length ? [] : [...transaction.owned].filter(isOld) });
  if (!plan.obstacles.size) transaction.commit(plan);
  return [...plan.obstacles.values()];
}
