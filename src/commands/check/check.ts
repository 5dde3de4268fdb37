// `ssg check`: renders the site in memory and reports what has gone stale.
import { consolidate, type Diagnostic, diagnose, hasErrors } from "../../base/diagnostics.js";
import { sortedBy } from "../../base/text.js";
import type { PageFile } from "../../page/content/page.js";
import type { Reader } from "../../page/reader/reader.js";
import { type Finding, withoutSilenced } from "../../project/config/silencing.js";
import { LOCK_NAME, type SiteOptions } from "../../project/config/types.js";
import { loadProject } from "../../project/plugins/load.js";
import { Inputs } from "../../site/build/inputs.js";
import { survey } from "../../site/build/survey.js";
import { mistakesInRules } from "../samples/rules.js";
import { LinkChecker } from "./links.js";
import { type AcceptedChange, compareWithLock, type LockOutcome, updateLock } from "./lock-check.js";
import { lockOf } from "./lock-entries.js";
import { type PageState, stateOf } from "./page-state.js";
import { RunFiles } from "./projects.js";
import { accountFor, type SampleCounts } from "./sample-use.js";
import { ambiguousPatterns, unusedSnippets } from "./snippet-use.js";
import { keyOfSteps, unshownChanges } from "./steps.js";

/** Each means what the flag of its name does. */
export interface CheckOptions extends Pick<SiteOptions, "dir"> {
  /** Whether a warning fails the check. */
  strict?: boolean;
  /** Whether to accept the present state in ssg.lock. */
  update?: boolean;
  /** With `update`: globs for the only pages to accept. */
  only?: string | string[];
  /** Whether a missing or outdated ssg.lock fails the check. */
  locked?: boolean;
  /** Whether to give `coverage` in the result. */
  coverage?: boolean;
}

/** What a check looked at, and what it found. */
export interface CheckResult {
  /** Whether it found no error or, with `strict`, no warning either. */
  ok: boolean;
  /** All that it has to report, by file and line. */
  diagnostics: Diagnostic[];
  /** How many pages were checked. */
  pages: number;
  /** How many links that lead into the site were checked. */
  links: number;
  /** How many listings those pages have. */
  listings: number;
  /** What became of ssg.lock. "skipped" where errors stood in the way. */
  lock: "compared" | "updated" | "missing" | "skipped";
  /** What `update` accepted. */
  accepted: AcceptedChange[];
  /** The code blocks of all pages. */
  samples: SampleCounts;
  /** Those of each page that has any. */
  coverage?: PageCoverage[];
}

/** The code blocks of one page. */
export interface PageCoverage extends SampleCounts {
  /** Its path from the site root. */
  page: string;
}

/** What rendering every page has shown. */
interface Inspection {
  ofBuild: Diagnostic[];
  findings: Finding[];
  states: Map<string, PageState>;
  coverage: PageCoverage[];
  links: number;
  listings: number;
}

/**
 * Checks links, listings and the lock file, as `ssg check` does.
 * A mistake in the site never rejects the promise: it is in `diagnostics`, and `ok` is false.
 */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const { config, diagnostics: ofConfig } = await loadProject({ dir: options.dir });
  if (!config) {
    const nothing = { pages: 0, links: 0, listings: 0, accepted: [], samples: totalOf([]) };
    return { ok: false, diagnostics: ofConfig, lock: "skipped", ...nothing };
  }
  const inputs = await Inputs.open(config);
  const inspection = await inspect(inputs);
  const { ofBuild, links, listings, coverage } = inspection;
  const { lock, findings: ofLock, accepted } = useLock(inputs, inspection, options);
  const findings = withoutSilenced([...inspection.findings, ...ofLock], config.settings).map((finding) =>
    options.locked && finding.code === "outdated-lock" ? { ...finding, severity: "error" as const } : finding,
  );
  const diagnostics = consolidate([...ofBuild, ...mistakesInRules(config), ...findings]);
  return {
    ok: !hasErrors(diagnostics, options.strict),
    ...{ diagnostics, pages: inputs.model.entries.length, links, listings, lock, accepted },
    samples: totalOf(coverage),
    ...(options.coverage ? { coverage: sortedBy(coverage, ({ page }) => page) } : {}),
  };
}

async function inspect(inputs: Inputs): Promise<Inspection> {
  const { config, model } = inputs;
  const run = new RunFiles(config);
  await run.addCommands(inputs);
  const originals = new Map(model.entries.map((entry) => [entry.file.source, model.originalOf(entry)?.source]));
  const linkChecker = new LinkChecker(inputs);
  const states = new Map<string, PageState>();
  const used = new Set<string>();
  const coverage: PageCoverage[] = [];
  const findings: Finding[][] = [];
  const tutorials: [PageFile, Reader][] = [];
  let listings = 0;
  const ofBuild = await survey(inputs, (target, product) => {
    const { reader } = product;
    const page = target.source;
    linkChecker.visit(target, product);
    for (const { file } of reader.uses) used.add(file);
    listings += reader.listings.filter(({ kind }) => kind !== "text").length;
    const { counts, findings: ofSamples } = accountFor(page, reader, run);
    findings.push(ambiguousPatterns(reader.listings), ofSamples, reader.findings);
    if (target.kind !== "page") return;
    if (keyOfSteps(target.page) && !hasErrors(reader.diagnostics)) tutorials.push([target.page, reader]);
    states.set(page, { ...stateOf(inputs.bodyOf(target.page), reader), original: originals.get(page) });
    if (Object.values(counts).some(Boolean)) coverage.push({ page, ...counts });
  });
  findings.push(linkChecker.finish());
  for (const [page, reader] of tutorials) {
    findings.push(await unshownChanges(page, reader));
    // A step's files have a use even if no listing quotes them.
    for (const { file } of reader.uses) used.add(file);
  }
  // A page that failed has not named all its files.
  if (!hasErrors(ofBuild)) findings.push(await unusedSnippets(inputs, used, run));
  return { ofBuild, findings: findings.flat(), states, coverage, links: linkChecker.count, listings };
}

function useLock(inputs: Inputs, { states, ofBuild }: Inspection, options: CheckOptions): LockOutcome {
  const site = { inputs, states, present: lockOf(states, inputs.model) };
  const skipped: LockOutcome = { lock: "skipped", findings: [], accepted: [] };
  try {
    if (!options.update) return compareWithLock(site, options.locked ?? false);
    const only = [options.only ?? []].flat();
    return hasErrors(ofBuild) && !only.length ? skipped : updateLock(site, only, pagesWithErrors(ofBuild));
  } catch (thrown) {
    return { ...skipped, findings: [diagnose(thrown, { file: LOCK_NAME })] };
  }
}

/** An error in a layout or a partial breaks each page that uses it. */
function pagesWithErrors(diagnostics: readonly Diagnostic[]): Set<string> {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return new Set(errors.flatMap(({ file, pages = [] }) => [file, ...pages]));
}

function totalOf(pages: readonly SampleCounts[]): SampleCounts {
  const sum = (kind: keyof SampleCounts): number => pages.reduce((total, page) => total + page[kind], 0);
  return { tested: sum("tested"), quoted: sum("quoted"), pasted: sum("pasted") };
}
