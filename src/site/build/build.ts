// One whole build: from a site's folder to its output folder, or to diagnostics and no change at all.
import { consolidate, type Diagnostic, diagnose, hasErrors } from "../../base/diagnostics.js";
import { discover } from "../../page/content/discover.js";
import type { LeftOut } from "../../page/content/git-ignored.js";
import type { SiteOptions } from "../../project/config/types.js";
import { loadProject } from "../../project/plugins/load.js";
import { OutputFolder, type Transaction } from "../output/folder.js";
import { refuseUnsafeOutput } from "../output/safety.js";
import { Inputs } from "./inputs.js";
import type { RunOptions } from "./run-targets.js";
import { type StagedSite, stageSite } from "./stage-site.js";
import { Workers } from "./workers.js";

/** Each means what the flag of its name does. */
export interface BuildOptions extends SiteOptions {
  /** Whether a warning fails the build. */
  strict?: boolean;
  /** Whether files that ssg did not write may be overwritten. */
  force?: boolean;
  /** How many threads render pages. Default: as many as the work repays. */
  threads?: number;
  /** Called as the pages are rendered. */
  onProgress?: (done: number, total: number) => void;
}

/** What a build did. */
export interface BuildResult {
  /** Whether the site was written. If not, the output folder is as it was. */
  ok: boolean;
  /** All that it has to report, by file and line. */
  diagnostics: Diagnostic[];
  /** The output folder's absolute path, unless the config could not be read. */
  out: string | undefined;
  /** What the site was read as, unless that is an ssg site: "the MkDocs site of mkdocs.yml". */
  readAs?: string | undefined;
  /** How many pages the author wrote. */
  pages: number;
  /** How many articles are held back because their dates are still to come. */
  scheduled: number;
  /** Whether the site has articles, but no feed for want of a `baseUrl`. */
  feedNeedsBaseUrl: boolean;
  /** What is not published because git ignores it. A folder that may be huge counts as one. */
  ignored: LeftOut;
  /** How many files of the output folder are new or changed. */
  written: number;
  /** How many were right already. */
  unchanged: number;
  /** How many of an earlier build were deleted. */
  removed: number;
}

/**
 * Builds a site into its output folder, as `ssg build` does.
 *
 * A mistake in the site never rejects the promise: it is in `diagnostics`, and `ok` is false.
 */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { config, diagnostics } = await loadProject(options);
  const found = { pages: 0, ignored: { files: 0, folders: 0 }, scheduled: 0, feedNeedsBaseUrl: false };
  const about = { out: config?.folders.out, readAs: config?.readAs };
  const result: BuildResult = { ok: false, diagnostics, ...about, ...found, written: 0, unchanged: 0, removed: 0 };
  if (config) {
    const folder = new OutputFolder(config, options.force ?? false);
    const workers = new Workers();
    try {
      refuseUnsafeOutput(config);
      const inventory = discover(config);
      if (options.threads === undefined) workers.giveHeadStart(inventory.content, config.settings.search === true);
      const inputs = await Inputs.open(config, false, inventory);
      result.pages = inputs.model.entries.length;
      result.ignored = inventory.leftOut;
      result.scheduled = inputs.scheduled;
      result.feedNeedsBaseUrl = inputs.model.feedNeedsBaseUrl;
      await folder.transact((transaction) => fill(transaction, inputs, { ...options, workers }, result));
    } catch (thrown) {
      diagnostics.push(diagnose(thrown, { file: folder.name }));
    } finally {
      await workers.close();
    }
  }
  return { ...result, diagnostics: consolidate(diagnostics) };
}

/** Tells `result` what came of it. */
async function fill(transaction: Transaction, inputs: Inputs, options: RunOptions, result: BuildResult): Promise<void> {
  const { diagnostics } = result;
  const sites: StagedSite[] = [];
  if (inputs.config.settings.versions.length) {
    const { stageOldVersions } = await import("./old-versions.js");
    sites.push(await stageOldVersions(inputs, transaction.staging, options));
  }
  sites.push(await stageSite(inputs, transaction.staging, options));
  const files = { staged: sites.flatMap((one) => one.staged), unchanged: sites.flatMap((one) => one.unchanged) };
  for (const diagnostic of [...sites.flatMap((one) => one.diagnostics), ...transaction.warnings])
    diagnostics.push(diagnostic);
  if (hasErrors(diagnostics, options.strict)) return;

  const wanted = new Set([...files.staged, ...files.unchanged]);
  const plan = transaction.plan({ ...files, stale: [...transaction.owned].filter((output) => !wanted.has(output)) });
  for (const obstacle of plan.obstacles.values()) diagnostics.push(obstacle);
  if (plan.obstacles.size) return;
  result.removed = transaction.commit(plan);
  result.written = files.staged.length;
  result.unchanged = files.unchanged.length;
  result.ok = true;
}
