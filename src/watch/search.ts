// Keeps the search index up to date under watch, in another process and between rebuilds.
import { type ChildProcess, fork } from "node:child_process";
import { type Diagnostic, diagnose, error } from "../base/diagnostics.js";
import { stageSearchIndex } from "../build/build.js";
import type { Transaction } from "../output/folder.js";
import { SEARCH_FOLDER } from "../search/pagefind.js";
import type { IncrementalBuild } from "./incremental.js";
import type { SearchDelivery, SearchOrder } from "./search-process.js";

const IDLE_MS = 300;
// A save waits for at most this many files to be written.
const FILES_PER_STEP = 150;

export class BackgroundSearch {
  diagnostics: Diagnostic[] = [];
  private readonly onWork: () => void;
  private timer: NodeJS.Timeout | undefined;
  private child: ChildProcess | undefined;
  private delivery: SearchDelivery | undefined;

  /** `onWork` is called when `step` has something to do. */
  constructor(onWork: () => void) {
    this.onWork = onWork;
  }

  get hasWork(): boolean {
    return this.delivery !== undefined;
  }

  restart(build: IncrementalBuild): void {
    this.stop();
    if (build.inputs.config.settings.search) this.timer = setTimeout(() => this.order(build), IDLE_MS);
    else this.diagnostics = [];
  }

  stop(): void {
    clearTimeout(this.timer);
    this.child?.removeAllListeners("message").kill();
    this.child = this.delivery = undefined;
  }

  /** Writes some of a finished index. */
  async step(build: IncrementalBuild): Promise<void> {
    const { delivery } = this;
    if (!delivery) return;
    this.delivery = undefined;
    if ("failure" in delivery) {
      this.diagnostics = [delivery.failure];
      return;
    }
    try {
      this.diagnostics = await build.folder.transact(async (transaction) => write(delivery, transaction, build));
      if (delivery.changed.length && !this.diagnostics.length) this.delivery = delivery;
    } catch (thrown) {
      this.diagnostics = [diagnose(thrown, { file: build.folder.name })];
    }
  }

  private order({ inputs, searchDocuments }: IncrementalBuild): void {
    const child = fork(new URL("./search-process.js", import.meta.url), {
      serialization: "advanced",
      execArgv: [],
      stdio: "ignore",
    });
    const deliver = (delivery: SearchDelivery): void => {
      if (this.child !== child) return;
      this.stop();
      this.delivery = delivery;
      this.onWork();
    };
    const fail = (): void =>
      deliver({ failure: error("search", { file: "search" }, "the search index could not be made") });
    this.child = child.once("message", deliver).on("error", fail).on("exit", fail);
    child.send({ out: inputs.config.folders.out, documents: [...searchDocuments.values()] } satisfies SearchOrder);
  }
}

/** Takes files from `changed`. With the last of them, the old index goes. */
function write(
  { changed, unchanged }: Extract<SearchDelivery, { changed: unknown }>,
  transaction: Transaction,
  { inputs: { model } }: IncrementalBuild,
): Diagnostic[] {
  const part = new Map(changed.splice(0, FILES_PER_STEP));
  const files = { staged: [], unchanged: changed.length ? [] : unchanged.filter((output) => !model.hasOutput(output)) };
  stageSearchIndex(part, model, transaction, files);
  unchanged.push(...part.keys());
  const wanted = new Set(unchanged);
  const stale = changed.length
    ? []
    : [...transaction.owned].filter(
        (name) => name.startsWith(SEARCH_FOLDER) && !wanted.has(name) && !model.hasOutput(name),
      );
  const changes = { ...files, stale };
  const obstacles = [...transaction.obstacles(changes).values()];
  if (!obstacles.length) transaction.commit(changes);
  return obstacles;
}
