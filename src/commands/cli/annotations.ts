// Under GitHub Actions, diagnostics are also printed as workflow commands, which show them in a pull request's diff.
import { appendFileSync, existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, placeOf } from "../../base/diagnostics.js";
import { isWithin, realPath, toPosix } from "../../base/paths.js";
import { repositoryOf } from "../../project/git/settings.js";
import { isUnderGitHubActions, printable } from "./terminal.js";

// GitHub ends a command at a line break, and a property at a comma or a colon.
const SPECIAL_IN_MESSAGE = /[%\r\n]/g;
const SPECIAL_IN_PROPERTY = /[%\r\n,:]/g;

let siteFolder = ".";

/** Diagnostics name their files from the site's root, so this must be told where that is. */
export function setSiteFolder(folder: string | undefined): void {
  siteFolder = folder ?? ".";
}

/** They go to standard error, which GitHub reads too, so that JSON or a page on standard output stays whole. */
export function annotate(diagnostics: readonly Diagnostic[]): void {
  if (!isUnderGitHubActions() || !diagnostics.length) return;
  const site = realPath(path.resolve(siteFolder));
  const repository = checkoutOf(site);
  for (const diagnostic of diagnostics) {
    const file = path.resolve(site, diagnostic.file);
    // What is at fault may be a flag, a generated page or the theme.
    const isInRepository = isWithin(repository, file) && file !== repository && existsSync(file);
    const command = commandFor(diagnostic, isInRepository ? toPosix(path.relative(repository, file)) : undefined);
    process.stderr.write(`${command}\n`);
  }
}

function commandFor(diagnostic: Diagnostic, file: string | undefined): string {
  const { severity, code, line = 1, column = 1, message, hint } = diagnostic;
  const properties = Object.entries({ ...(file && { file, line, col: column }), title: `ssg: ${code}` })
    .map(([name, value]) => `${name}=${escaped(String(value), SPECIAL_IN_PROPERTY)}`)
    .join(",");
  const text = (file ? "" : `${placeOf(diagnostic)}: `) + message + (hint ? `\nhint: ${hint}` : "");
  const command = severity === "note" ? "notice" : severity;
  return printable(`::${command} ${properties}::${escaped(text, SPECIAL_IN_MESSAGE)}`);
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (char) => encodeURIComponent(char));
}

/** The workspace wins over a submodule in it, but a workflow may also check a repository out below the workspace. */
function checkoutOf(site: string): string {
  const workspace = realPath(path.resolve(process.env.GITHUB_WORKSPACE ?? "."));
  if (!isWithin(workspace, site)) return repositoryOf(site) ?? site;
  return repositoryOf(workspace) === workspace ? workspace : (repositoryOf(site) ?? workspace);
}

/** GitHub shows ten annotations a step. The job's summary has room for all. */
export function listInJobSummary(title: string, diagnostics: readonly Diagnostic[]): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!isUnderGitHubActions() || !file || !diagnostics.length) return;
  const rows = diagnostics.map((one) => [placeOf(one), one.code, one.message, one.hint ?? ""].map(asCell).join(" | "));
  const table = ["Place | Code | Finding | Hint", "--- | --- | --- | ---", ...rows].join("\n");
  appendFileSync(file, `### ${title}\n\n${table}\n\n`);
}

/** An author's text stays text. */
function asCell(text: string): string {
  return printable(text.replace(/\s+/g, " ")).replace(/[\\`*_~[\]<>&|$@]/g, "\\$&");
}
