// `check.ignore`: the config's way to silence a diagnostic, in every command.
import type { Diagnostic } from "../../base/diagnostics.js";
import { globMatcher } from "../../base/globs.js";
import { cachedFor } from "../../base/lazy.js";

export interface Finding extends Diagnostic {
  /** Besides its file, what `check.ignore` may name: a link's target, a snippet, an address. */
  subjects?: string[];
}

/** The part of the settings that counts here. */
interface Silencing {
  check: { ignore?: Record<string, string[]> };
}

/** These errors come from `ssg check` and `ssg audit` alone. No page is wrong for silencing one. */
const CHECK_ERRORS = [
  "broken-link",
  "changed-listing",
  "lost-url",
  "gone-name",
  "misspelt-name",
  "sample-typo",
  "slid-lines",
  "stale-parameter",
  "stale-prose",
  "unshown-change",
  "wrong-call",
];

const WARNINGS = [
  "ambiguous-pattern",
  "doubtful-listing",
  "fence-option",
  "foreign-config",
  "foreign-syntax",
  "left-file",
  "line-range",
  "lost-cell",
  "manifest",
  "math",
  "metadata",
  "missing-chapter",
  "missing-file",
  "missing-string",
  "no-match",
  "no-pages",
  "no-region",
  "not-copied",
  "outdated-lock",
  "plugin",
  "same-address",
  "shared-output",
  "source-url",
  "stale-translation",
  "symlink-loop",
  "unclosed",
  "unmatched-marker",
  "unshown-name",
  "untested-fence",
  "unused-snippet",
  "unverified-output",
  "watch",
];

const NOTES = ["dropped-output", "layout-fallback", "old-version"];

export const SILENCEABLE_CODES: readonly string[] = [...CHECK_ERRORS, ...WARNINGS, ...NOTES];

export function withoutSilenced(findings: readonly Finding[], settings: Silencing): Diagnostic[] {
  return findings.filter((finding) => !isSilenced(finding, settings)).map(({ subjects: _, ...rest }) => rest);
}

function isSilenced({ code, severity, file, pages = [], subjects = [] }: Finding, settings: Silencing): boolean {
  const globs = settings.check.ignore?.[code];
  // A code such as "metadata" names both warnings and errors of the build, and those errors always count.
  if (!globs || (severity === "error" && !CHECK_ERRORS.includes(code))) return false;
  const names = [file, ...pages, ...subjects].map((name) => name.replace(/^\.?\//, ""));
  // No glob reaches a name that starts with "../", not even "**".
  const insideNames = names.map((name) => name.replace(/^(?:\.\.\/)+|^\.$/, "") || "_");
  return cachedFor(globs, "matcher", () => globMatcher(globs))(...names, ...insideNames);
}
