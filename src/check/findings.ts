// What a check finds, and the config's way to silence it.
import type { Diagnostic } from "../base/diagnostics.js";
import type { Settings } from "../config/types.js";
import { globMatcher } from "../content/discover.js";

export interface Finding extends Diagnostic {
  /** Besides its file, what `check.ignore` may name: a link's target, a snippet, an address. */
  subjects?: string[];
}

export function withoutIgnored(findings: readonly Finding[], settings: Settings): Diagnostic[] {
  const matchers = new Map(
    Object.entries(settings.check.ignore ?? {}).map(([code, globs]) => [code, globMatcher(globs)]),
  );
  return findings.flatMap(({ subjects = [], ...diagnostic }) => {
    const names = [diagnostic.file, ...(diagnostic.pages ?? []), ...subjects];
    return names.some((name) => matchers.get(diagnostic.code)?.(name.replace(/^\.?\//, ""))) ? [] : [diagnostic];
  });
}
