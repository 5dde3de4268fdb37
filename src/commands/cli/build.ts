import path from "node:path";
import { isWithin } from "../../base/paths.js";
import { count } from "../../base/text.js";
import { type BuildOptions, type BuildResult, build } from "../../site/build/build.js";
import { printDiagnostics, printJson, tally } from "./report.js";
import { duration, Progress, printable, remark, say } from "./terminal.js";

export interface BuildFlags extends BuildOptions {
  quiet?: boolean;
  json?: boolean;
}

export async function run(dir: string | undefined, flags: BuildFlags): Promise<number> {
  const progress = new Progress();
  const result = await build({ ...flags, dir, onProgress: flags.quiet ? undefined : progress.show });
  const { ok, diagnostics, out = "", readAs, pages, scheduled, written, unchanged, removed } = result;
  progress.clear();
  if (flags.json) printJson(result);
  else printDiagnostics(diagnostics);
  if (flags.json || flags.quiet) return ok ? 0 : 1;
  if (!ok) {
    remark(`The build failed with ${tally(diagnostics)}. Nothing was written.`);
    return 1;
  }
  const details = [
    `${count(written, "file")} written`,
    unchanged && `${unchanged} unchanged`,
    removed && `${removed} removed`,
    scheduled && `${count(scheduled, "article")} dated in the future held back`,
    result.feedNeedsBaseUrl && 'no feed until the config has a "baseUrl"',
    leftOut(result.ignored),
    tally(diagnostics),
  ];
  const folder = printable(isWithin(process.cwd(), out) ? path.relative("", out) || "." : out);
  const what = count(pages, "page") + (readAs ? ` from ${printable(readAs)}` : "");
  say(`Built ${what} into ${folder} in ${duration(performance.now())} (${details.filter(Boolean).join(", ")})`);
  return 0;
}

function leftOut({ files, folders }: BuildResult["ignored"]): string {
  const amounts = [files && count(files, "file"), folders && count(folders, "folder")].filter(Boolean);
  return amounts.length ? `${amounts.join(" and ")} that git ignores left out` : "";
}
