// `ssg audit`: finds the samples that are wrong today. It needs no config and no build, and runs no sample.
import { type Diagnostic, diagnose, hasErrors, SiteError } from "../../base/diagnostics.js";
import { rootOf } from "../../project/config/load.js";
import type { SiteOptions } from "../../project/config/types.js";
import { Repository } from "../../project/git/repository.js";
import { kindAt } from "../../project/input/files.js";
import { type Examined, examine } from "./examine.js";
import { applyFixes } from "./fix.js";
import { History } from "./history/history.js";
import type { Finding } from "./rule.js";
import { RULES } from "./rules.js";
import { baseFor, withoutThoseAt } from "./since.js";
import { findProject, mainSiteOf } from "./sites.js";
import type { Skipped } from "./skipped.js";

/** Each means what the flag of its name does. */
export interface AuditOptions extends Pick<SiteOptions, "dir"> {
  /** A branch or a commit. Only what is new since the merge base with it is reported. */
  since?: string;
  /** Whether the site's JavaScript config, plugins and templates are run. Those of an older commit never are. */
  trust?: boolean;
  /** Whether the mends that are sure are written to their files. */
  fix?: boolean;
  /** Called as the audit goes on. */
  onProgress?: (done: number, total: number) => void;
}

/** What an audit found, and what it did not read. */
export interface AuditResult {
  /** Whether it found no error. */
  ok: boolean;
  /** The findings, by file and line. */
  diagnostics: Diagnostic[];
  /** How much it looked at. */
  examined: Examined;
  /** What it passed over, and why. */
  skipped: Skipped[];
  /** With `fix`: the findings that were mended. They are not in `diagnostics`. */
  fixed?: Diagnostic[];
  /** With `since`: the merge base, and how many of today's findings it has too. */
  since?: { commit: string; older: number };
}

/**
 * Looks for mistakes in documentation, as `ssg audit` does.
 * A mistake in the site never rejects the promise: it is in `diagnostics` or in `skipped`.
 */
export async function audit(options: AuditOptions = {}): Promise<AuditResult> {
  const root = rootOf(options);
  let repository: Repository | undefined;
  try {
    if (kindAt(root) !== "folder") throw new SiteError("config", "there is no such folder");
    repository = Repository.around(root);
    return await auditFolder(options, root, repository);
  } catch (thrown) {
    const diagnostics = [diagnose(thrown, { file: options.dir ?? "." })];
    return { ok: false, diagnostics, examined: { pages: 0, blocks: 0, names: 0 }, skipped: [] };
  } finally {
    repository?.close();
  }
}

async function auditFolder(options: AuditOptions, root: string, repository?: Repository): Promise<AuditResult> {
  const base = options.since === undefined ? undefined : baseFor(options.since, repository);
  const project = await findProject(root, !options.trust);
  const { config } = mainSiteOf(project);
  const { encoding } = config;
  const history = repository?.head ? new History(repository, repository.head, repository.top, encoding) : undefined;
  const today = await examine(project, RULES, history, options.onProgress).finally(() => history?.close());
  const findings = base ? await withoutThoseAt(base, today, project) : today.findings;
  const skipped = [...project.skipped, ...today.skipped, ...missingHistory(repository, history)];
  const fixed = options.fix ? applyFixes(findings, config, skipped) : [];
  // A mend moves lines, and lets other rules read its sample.
  const rest = fixed.length ? await auditFolder({ ...options, fix: false }, root, repository) : undefined;
  const diagnostics = rest?.diagnostics ?? findings.map(asDiagnostic);
  return {
    ok: !hasErrors(diagnostics),
    diagnostics,
    examined: today.examined,
    skipped: [...new Map(skipped.map((one) => [JSON.stringify(one), one])).values()],
    ...(options.fix && { fixed: fixed.map(asDiagnostic) }),
    ...(base && { since: { commit: base.commit, older: today.findings.length - findings.length } }),
  };
}

function asDiagnostic({ fix: _fix, subjects: _subjects, ...diagnostic }: Finding): Diagnostic {
  return diagnostic;
}

function missingHistory(repository: Repository | undefined, history: History | undefined): Skipped[] {
  const because = (cause: string): Skipped[] => [{ reason: `slid-lines and stale-prose, ${cause}` }];
  if (!repository) return because("which need history: git knows no repository here, or is not installed");
  if (!history) return because("which need history: the repository has no commit yet");
  if (repository.isPartial)
    return because("for all history that this partial clone has not fetched. Clone without --filter");
  if (history.isBeyondReading) return because("which need history: git gave no log, as one before 2.31 does not");
  if (!repository.isShallow) return [];
  return because('for all history that this shallow clone lacks. Run "git fetch --unshallow", or set fetch-depth: 0');
}
