import { count } from "../../base/text.js";
import { type AuditOptions, type AuditResult, audit } from "../audit/audit.js";
import { printDiagnostics, printJson } from "./report.js";
import { Progress, paint, printable, say } from "./terminal.js";

const MOST_SKIPPED = 10;

export async function run(dir: string | undefined, flags: AuditOptions & { json?: boolean }): Promise<number> {
  const progress = new Progress("Auditing", "pages");
  const result = await audit({ dir, since: flags.since, onProgress: progress.show }).finally(() => progress.clear());
  if (flags.json) printJson(result);
  else {
    printDiagnostics(result.diagnostics);
    // Without a page, a failure is that of the command itself.
    if (result.ok || result.examined.pages) printSummary(result);
  }
  return result.ok ? 0 : 1;
}

function printSummary({ diagnostics, examined, skipped, since }: AuditResult): void {
  const label = paint(process.stdout, "yellow", "skipped");
  const ofFiles = skipped.filter(({ file }) => file);
  for (const { file, line, reason } of ofFiles.slice(0, MOST_SKIPPED)) {
    say(`${label} ${printable(`${file}${line ? `:${line}` : ""}: ${reason}`)}`);
  }
  if (ofFiles.length > MOST_SKIPPED) say(`${label} ${ofFiles.length - MOST_SKIPPED} more, which --json lists`);
  for (const { reason } of skipped.filter(({ file }) => !file)) say(`${label} ${reason}`);

  const { pages, blocks, names } = examined;
  const scope = `Audited ${count(pages, "page")}, ${count(blocks, "code block")} and ${count(names, "name")}`;
  const noun = since ? "new finding" : "finding";
  const found = diagnostics.length ? count(diagnostics.length, noun) : `no ${noun}s`;
  const when = since ? ` since ${since.commit.slice(0, 8)}` : "";
  const older = since?.older ? ` Without --since there ${since.older > 1 ? "are" : "is"} ${since.older} more.` : "";
  say(`${scope}: ${found}${when}${byCode(diagnostics.map(({ code }) => code))}.${older}`);
}

/** " (2 gone-name, 1 sample-typo)", or nothing. */
function byCode(codes: readonly string[]): string {
  const amounts = [...new Set(codes)].sort().map((code) => `${codes.filter((one) => one === code).length} ${code}`);
  return amounts.length ? ` (${amounts.join(", ")})` : "";
}
