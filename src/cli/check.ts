import { count } from "../base/text.js";
import { type CheckOptions, check } from "../check/check.js";
import { printDiagnostics, printJson, tally } from "./report.js";
import { remark, say } from "./terminal.js";

export async function run(dir: string | undefined, flags: CheckOptions & { json?: boolean }): Promise<number> {
  const result = await check({ ...flags, dir });
  const { ok, diagnostics, pages, links, listings, lock } = result;
  if (flags.json) printJson(result);
  else printDiagnostics(diagnostics);
  if (lock === "missing") {
    remark('There is no ssg.lock, so changed listings and lost addresses go unnoticed. Run "ssg check --update".');
  }
  if (!flags.json) {
    const scope = `${count(pages, "page")}, ${count(links, "link")} and ${count(listings, "listing")}`;
    const updated = lock === "updated" ? " ssg.lock is up to date." : " ssg.lock was left as it was.";
    say(`Checked ${scope}: ${tally(diagnostics) || "no problems"}.${flags.update ? updated : ""}`);
  }
  return ok ? 0 : 1;
}
