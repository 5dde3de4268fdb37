// A process that keeps one site's search index, at low priority, and sends back the files that the output folder lacks.
import { constants, setPriority } from "node:os";
import { type Diagnostic, diagnose, unlessThrown } from "../../base/diagnostics.js";
import { holds } from "../../site/output/staging.js";
import type { Engine, SearchDocument, SearchFiles } from "../../site/search/document.js";
import { OwnIndex } from "../../site/search/own-index.js";
import { makePagefindIndex } from "../../site/search/pagefind.js";
import { PageSplitter } from "../../site/search/splitter.js";

export interface SearchOrder {
  out: string;
  /** The same in every order to one process. */
  engine: Engine;
  /** By output: the pages that have changed since the last order. One that has gone has no document. */
  changes: [output: string, document: SearchDocument | undefined][];
  /** Whether more changes follow at once, so that no files are wanted yet. */
  isPartial: boolean;
}

export interface SearchDelivery {
  changed: [output: string, bytes: Uint8Array][];
  unchanged: string[];
  failure?: Diagnostic;
}

const splitter = new PageSplitter();
const ownIndex = new OwnIndex();
const forPagefind = new Map<string, SearchDocument>();

function takeIn({ engine, changes }: SearchOrder): void {
  for (const [output, document] of changes) {
    if (!document) (engine === "own" ? ownIndex : forPagefind).delete(output);
    else if (engine === "own") ownIndex.set(output, splitter.split(document));
    else forPagefind.set(output, document);
  }
}

async function fulfil(order: SearchOrder): Promise<SearchDelivery> {
  const delivery: SearchDelivery = { changed: [], unchanged: [] };
  try {
    takeIn(order);
    if (order.isPartial) return delivery;
    const files: SearchFiles =
      order.engine === "own" ? ownIndex.files() : await makePagefindIndex([...forPagefind.values()]);
    for (const [output, bytes] of files) {
      if (holds(`${order.out}/${output}`, bytes)) delivery.unchanged.push(output);
      else delivery.changed.push([output, bytes]);
    }
  } catch (thrown) {
    delivery.failure = diagnose(thrown, { file: "search" });
  }
  return delivery;
}

// It is only a courtesy to the rebuilds.
unlessThrown(() => setPriority(constants.priority.PRIORITY_BELOW_NORMAL));
process.once("disconnect", () => process.exit());
process.on("message", async (order: SearchOrder) => process.send?.(await fulfil(order)));
