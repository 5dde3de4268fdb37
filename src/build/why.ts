// Finds the pages that use a file.
import path from "node:path";
import { consolidate, type Diagnostic, error, type Location } from "../base/diagnostics.js";
import { composed, realPath } from "../base/paths.js";
import { didYouMean, sortedBy } from "../base/text.js";
import { loadConfig } from "../config/load.js";
import type { SiteOptions } from "../config/types.js";
import { kindAt } from "../input/files.js";
import { Inputs } from "./inputs.js";
import { sourceNames } from "./render-one.js";
import { survey } from "./survey.js";

export interface Usage {
  /** The page's source, or the URL of a generated page. */
  page: string;
  /** The places that lead from the page to the file. Empty for the page's layout. */
  chain: Location[];
}

export async function why(
  name: string,
  options: SiteOptions,
): Promise<{ usages?: Usage[]; diagnostics: Diagnostic[] }> {
  const { config, diagnostics } = await loadConfig({ ...options, drafts: true });
  if (!config) return { diagnostics };
  const inputs = new Inputs(config);
  const used = new Set<string>();
  const candidates = sourceNames(name, config).map((source) => realPath(path.resolve(config.root, source)));
  const wanted = composed(candidates.find((file) => kindAt(file) === "file") ?? candidates[0] ?? name);
  const usages = new Map<string, Usage>();
  const found = await survey(inputs, ({ kind, source: page }, { reader }) => {
    for (const { file, chain } of kind === "input" ? [] : reader.uses) {
      used.add(file);
      if (composed(file) === wanted)
        usages.set([page, ...chain.map(({ file, line }) => `${file}:${String(line).padStart(9)}`)].join("\0"), {
          page,
          chain,
        });
    }
  });
  if (!usages.size && kindAt(wanted) !== "file") {
    const hint =
      didYouMean(
        name,
        Array.from(used, (file) => inputs.files.nameOf(file)),
      ) ?? "name it from the site root, as in snippets/main.go";
    return { diagnostics: [error("missing-file", { file: name }, "there is no such file", hint)] };
  }
  const sorted = sortedBy(usages, ([key, { page }]) => (page.startsWith("/") ? "1" : "0") + key).map(
    ([, usage]) => usage,
  );
  return { usages: sorted, diagnostics: consolidate(found) };
}
