import path from "node:path";
import { type Diagnostic, placeOf } from "../../base/diagnostics.js";
import { count, listSome } from "../../base/text.js";
import { groupBy } from "../../base/values.js";
import { type AuditOptions, type AuditResult, audit } from "../audit/audit.js";
import { type Skipped, tallied } from "../audit/skipped.js";
import { listInJobSummary } from "./annotations.js";
import { type JsonFlag, printDiagnostics, printJson } from "./report.js";
import { isUnderGitHubActions, Progress, paint, printable, say } from "./terminal.js";

const MOST_SKIPPED = 12;
const MOST_PLACES = 8;
const COMMENTS: Record<string, string> = { ".md": "<!-- % -->", ".mdx": "{/* % */}", ".rst": ".. %" };

export async function run(dir: string | undefined, flags: AuditOptions & JsonFlag): Promise<number> {
  const progress = new Progress("Auditing", "pages");
  const result = await audit({ ...flags, dir, onProgress: progress.show }).finally(() => progress.clear());
  const { ok, diagnostics, examined } = result;
  if (flags.json) printJson(result);
  else {
    // Each place needs an annotation of its own.
    printDiagnostics(isUnderGitHubActions() ? diagnostics : withRepeatsOnce(diagnostics));
    // A failure with no page or finding is that of the command itself.
    if (ok || examined.pages || diagnostics[0]?.line) printSummary(result);
  }
  listInJobSummary("ssg audit", diagnostics);
  return ok ? 0 : 1;
}

/** A mistake is copied into every translation of its page. */
function withRepeatsOnce(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const repeats = groupBy(diagnostics, ({ message, excerpt = "" }) => `${message}\n${excerpt.trim()}`);
  return Array.from(repeats.values(), ([first, ...others]) => {
    const also = `the same is at ${listSome(others.map(placeOf), MOST_PLACES)}`;
    return others.length ? { ...first, hint: [first.hint ?? [], also].flat().join("\n") } : first;
  });
}

function printSummary({ diagnostics, examined, skipped, since, fixed = [] }: AuditResult): void {
  for (const one of fixed)
    say(`${paint(process.stdout, "green", "mended")} ${printable(`${placeOf(one)}: ${one.message}`)}`);
  printSkipped(skipped);
  const { pages, blocks, names } = examined;
  const scope = `Audited ${count(pages, "page")}, ${count(blocks, "code block")} and ${count(names, "name")}`;
  const noun = since ? "new finding" : "finding";
  const byCode = tallied(diagnostics.map(({ code }) => code)).join(", ");
  const found = diagnostics.length ? count(diagnostics.length, noun) : `no ${noun}s`;
  const when = since ? ` since ${since.commit.slice(0, 8)}` : "";
  const mended = fixed.length ? `${fixed.length} mended, and ` : "";
  const older = since?.older ? ` Without --since there ${since.older > 1 ? "are" : "is"} ${since.older} more.` : "";
  say(`${scope}: ${mended}${found}${when}${byCode && ` (${byCode})`}.${older}`);
  if (diagnostics[0]) say(printable(howToSilence(diagnostics[0])));
}

function howToSilence({ code, file }: Diagnostic): string {
  const comment = COMMENTS[path.extname(file).toLowerCase()]?.replace("%", `ssg-ignore ${code}`);
  const config = `${JSON.stringify({ check: { ignore: { [code]: [file] } } })} in ssg.config.json`;
  return `To silence a finding, write ${comment ? `${comment} above its block, or ` : ""}${config}.`;
}

/** One line a reason. Those that concern the whole audit come last, and are never left out. */
function printSkipped(skipped: readonly Skipped[]): void {
  const label = paint(process.stdout, "yellow", "skipped");
  const inFiles = skipped.filter(({ file }) => file);
  const ofFiles = [...groupBy(inFiles, ({ reason }) => reason).values()].sort((a, b) => b.length - a.length);
  for (const [{ file, line, reason }, ...others] of ofFiles.slice(0, MOST_SKIPPED)) {
    const more = others.length ? ` and ${others.length} more` : "";
    say(`${label} ${printable(`${file}${line ? `:${line}` : ""}${more}: ${reason}`)}`);
  }
  if (ofFiles.length > MOST_SKIPPED)
    say(`${label} ${ofFiles.slice(MOST_SKIPPED).flat().length} more, which --json lists`);
  for (const { reason } of skipped.filter(({ file }) => !file)) say(`${label} ${printable(reason)}`);
}
