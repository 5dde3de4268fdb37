// `ssg check`: renders the site in memory and reports what has gone stale.
import { consolidate, type Diagnostic, diagnose, hasErrors } from "../base/diagnostics.js";
import { Inputs } from "../build/inputs.js";
import { survey } from "../build/survey.js";
import { loadConfig } from "../config/load.js";
import { type Finding, withoutSilenced } from "../config/silencing.js";
import { type Config, LOCK_NAME, type SiteOptions } from "../config/types.js";
import { compareWithLock } from "./drift.js";
import { LinkChecker } from "./links.js";
import { lockText, readLock, writeLock } from "./lock.js";
import { type PageState, stateOf } from "./page-state.js";
import { ambiguousPatterns, unusedSnippets } from "./snippet-use.js";

export interface CheckOptions extends Pick<SiteOptions, "dir"> {
  /** Whether a warning fails the check. */
  strict?: boolean;
  /** Whether to accept the present state in ssg.lock. */
  update?: boolean;
}

export interface CheckResult {
  ok: boolean;
  diagnostics: Diagnostic[];
  pages: number;
  /** Only those that lead into the site. */
  links: number;
  listings: number;
  /** What became of ssg.lock. "skipped" where errors stood in the way. */
  lock: "compared" | "updated" | "missing" | "skipped";
}

/** A mistake in the site never rejects the promise: it is in `diagnostics`, and `ok` is false. */
export async function check({ dir, strict, update }: CheckOptions = {}): Promise<CheckResult> {
  const { config, diagnostics } = await loadConfig({ dir });
  const result = config
    ? await examine(config, update ?? false)
    : { diagnostics, pages: 0, links: 0, listings: 0, lock: "skipped" as const };
  return { ok: !hasErrors(result.diagnostics, strict), ...result };
}

async function examine(config: Config, update: boolean): Promise<Omit<CheckResult, "ok">> {
  const inputs = new Inputs(config);
  const links = new LinkChecker(inputs);
  const states = new Map<string, PageState>();
  const used = new Set<string>();
  let findings: Finding[] = [];
  let listings = 0;
  const ofBuild = await survey(inputs, (target, product) => {
    const { reader } = product;
    links.visit(target, product);
    for (const { file } of reader.uses) used.add(file);
    findings.push(...ambiguousPatterns(reader.listings));
    listings += reader.listings.length;
    if (target.kind === "page") states.set(target.source, stateOf(inputs.bodyOf(target.page), reader));
  });
  // A page that failed has not named all its files and listings.
  const isWhole = !hasErrors(ofBuild);
  findings = findings.concat(links.finish(), isWhole ? await unusedSnippets(inputs, used) : []);

  let lock: CheckResult["lock"] = "skipped";
  try {
    if (!update) {
      const accepted = readLock(config);
      if (accepted) findings = findings.concat(compareWithLock(accepted, states, inputs));
      lock = accepted ? "compared" : "missing";
    } else if (isWhole) {
      writeLock(config, lockText(states, inputs.model));
      lock = "updated";
    }
  } catch (thrown) {
    ofBuild.push(diagnose(thrown, { file: LOCK_NAME }));
  }
  const diagnostics = consolidate([...ofBuild, ...withoutSilenced(findings, config.settings)]);
  return { diagnostics, pages: inputs.model.entries.length, links: links.count, listings, lock };
}
