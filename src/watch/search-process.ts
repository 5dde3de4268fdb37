// A process that makes one search index, at low priority, and sends back the files that the output folder lacks.
import { constants, setPriority } from "node:os";
import { type Diagnostic, diagnose } from "../base/diagnostics.js";
import { holds } from "../output/staging.js";
import { makeSearchIndex, type SearchDocument } from "../search/pagefind.js";

export interface SearchOrder {
  out: string;
  documents: SearchDocument[];
}

export type SearchDelivery = { changed: [string, Uint8Array][]; unchanged: string[] } | { failure: Diagnostic };

async function fulfil({ out, documents }: SearchOrder): Promise<SearchDelivery> {
  try {
    const index = [...(await makeSearchIndex(documents))];
    const unchanged = new Set(index.filter(([name, bytes]) => holds(`${out}/${name}`, bytes)).map(([name]) => name));
    return { changed: index.filter(([name]) => !unchanged.has(name)), unchanged: [...unchanged] };
  } catch (thrown) {
    return { failure: diagnose(thrown, { file: "search" }) };
  }
}

try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It is only a courtesy to the rebuilds.
}
process.once("disconnect", () => process.exit());
process.once("message", async (order: SearchOrder) => process.send?.(await fulfil(order)));
