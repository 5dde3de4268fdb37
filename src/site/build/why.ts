// Finds the pages that use a file.
import path from "node:path";
import { consolidate, type Diagnostic, error, hasErrors, type Location } from "../../base/diagnostics.js";
import { composed, realPath } from "../../base/paths.js";
import { didYouMean, sortedBy } from "../../base/text.js";
import type { SiteOptions } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";
import { loadProject } from "../../project/plugins/load.js";
import { Inputs } from "./inputs.js";
import { sourceNames } from "./render-one.js";
import { survey } from "./survey.js";

/** One way in which a page reaches a file. */
export interface Usage {
  /** The page's source, or the URL of a generated page. */
  page: string;
  /** The places that lead from the page to the file. Empty for the page's layout. */
  chain: Location[];
  /** The revision at which the page reads the file, unless that is the work tree. */
  rev?: string;
}

/** The pages that use a file. */
export interface WhyResult {
  /** False if the file does not exist, or if the site has errors, which may hide some uses. */
  ok: boolean;
  /** One for each way in which a page reaches it. */
  usages: Usage[];
  /** All that it has to report, by file and line. */
  diagnostics: Diagnostic[];
}

/**
 * Finds the pages that use a file. Drafts count too.
 *
 * A mistake in the site never rejects the promise: it is in `diagnostics`, and `ok` is false.
 */
export async function why(name: string, { dir }: Pick<SiteOptions, "dir"> = {}): Promise<WhyResult> {
  const { config, diagnostics } = await loadProject({ dir, drafts: true });
  if (!config) return { ok: false, usages: [], diagnostics };
  const inputs = await Inputs.open(config);
  const candidates = sourceNames(name, config).map((source) => realPath(path.resolve(config.root, source)));
  const onDisk = candidates.find((file) => kindAt(file) === "file");
  // A file that is quoted from a revision need not be there today.
  const wanted = new Set((onDisk ? [onDisk] : candidates).map(composed));
  const used = new Set<string>();
  const usages = new Map<string, Usage>();
  const found = await survey(inputs, ({ kind, source: page }, { reader }) => {
    // A data or locale file is read on its own too, only to be verified.
    if (kind === "input") return;
    for (const { file, chain, rev } of reader.uses) {
      used.add(file);
      const usage = { page, chain, ...(rev ? { rev } : {}) };
      if (wanted.has(composed(file))) usages.set(sortKeyOf(usage), usage);
    }
  });
  if (!usages.size && !onDisk) {
    const known = Array.from(used, (file) => inputs.files.nameOf(file));
    const hint = didYouMean(name, known) ?? "name it from the site root, as in snippets/main.go";
    const missing = error("missing-file", { file: name }, "there is no such file", hint);
    return { ok: false, usages: [], diagnostics: [missing] };
  }
  return { ok: !hasErrors(found), usages: sortedBy(usages.values(), sortKeyOf), diagnostics: consolidate(found) };
}

/** Authored pages come before generated ones, and a page's uses are in the order of their lines. */
function sortKeyOf({ page, chain, rev = "" }: Usage): string {
  const places = chain.map(({ file, line }) => `${file}:${String(line).padStart(9)}`);
  return [page.startsWith("/") ? "1" : "0", page, ...places, rev].join("\0");
}
