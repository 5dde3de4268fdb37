import { count } from "../../base/text.js";
import { type CheckOptions, type CheckResult, check } from "../check/check.js";
import { type JsonFlag, printDiagnostics, printJson, tally } from "./report.js";
import { paint, printable, remark, say } from "./terminal.js";

export async function run(dir: string | undefined, flags: CheckOptions & JsonFlag): Promise<number> {
  const result = await check({ ...flags, dir });
  if (flags.json) printJson(result);
  else printDiagnostics(result.diagnostics);
  if (result.lock === "missing" && !flags.locked) {
    remark('There is no ssg.lock, so changed listings and lost addresses go unnoticed. Run "ssg check --update".');
  }
  if (!flags.json) {
    printAccepted(result);
    printCoverage(result);
    say(summaryOf(result, flags));
  }
  return result.ok ? 0 : 1;
}

/** A change that `ssg check` would have held up stands out from plain edits. */
function printAccepted({ accepted }: CheckResult): void {
  for (const { file, line, page, message, code } of accepted) {
    const needsALook = code !== undefined && code !== "outdated-lock";
    const label = paint(process.stdout, needsALook ? "yellow" : "cyan", "accepted");
    const place = (line ? `${file}:${line}` : file) + (page === file ? "" : ` (in ${page})`);
    say(`${label} ${printable(`${place}: ${message}`)}${needsALook ? ` [${code}]` : ""}`);
  }
}

function printCoverage({ coverage, samples }: CheckResult): void {
  if (!coverage) return;
  const columns = ["tested", "quoted", "pasted"] as const;
  say(paint(process.stdout, "bold", `${columns.join("  ")}  page`));
  for (const row of [...coverage, { ...samples, page: "(all pages)" }]) {
    const cells = columns.map((column) => String(row[column]).padStart(column.length));
    say(`${cells.join("  ")}  ${printable(row.page)}`);
  }
}

function summaryOf({ diagnostics, pages, links, listings, lock, accepted }: CheckResult, flags: CheckOptions): string {
  const scope = `Checked ${count(pages, "page")}, ${count(links, "link")} and ${count(listings, "listing")}`;
  const problems = tally(diagnostics);
  if (accepted.length) {
    return `${scope}: accepted ${count(accepted.length, "change")} in ssg.lock${problems && `; ${problems}`}.`;
  }
  const ofLock = lock === "updated" ? " There was no change to accept." : " ssg.lock was left as it was.";
  return `${scope}: ${problems || "no problems"}.${flags.update ? ofLock : ""}`;
}
