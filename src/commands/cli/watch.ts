import { type Diagnostic, diagnose, hasErrors, placeOf } from "../../base/diagnostics.js";
import { count, listSome } from "../../base/text.js";
import type { ProgramResult } from "../samples/results.js";
import { type Rebuild, type Watcher, type WatchOptions, watch } from "../watch/watch.js";
import type { BuildFlags } from "./build.js";
import { expectStop } from "./process.js";
import { printDiagnostics, printJson, tally } from "./report.js";
import { duration, Progress, paint, printable, remark, say } from "./terminal.js";

type WatchFlags = BuildFlags & WatchOptions & { open?: boolean };

export async function run(dir: string | undefined, flags: WatchFlags): Promise<number> {
  expectStop();
  const progress = new Progress();
  let before: Diagnostic[] | undefined;
  const onRebuild = (rebuild: Rebuild): void => {
    progress.clear();
    if (flags.json) printJson(rebuild);
    else print(rebuild, before, flags);
    before = rebuild.diagnostics;
  };
  const onResult = ({ file, line, verdict, milliseconds }: ProgramResult): void => {
    if (flags.quiet || flags.json || verdict !== "recorded") return;
    say(`${printable(line ? `${file}:${line}` : file)}: recorded in ${duration(milliseconds)}`);
  };
  let watcher: Watcher;
  try {
    watcher = await watch({ ...flags, dir, onRebuild, onResult, onProgress: flags.quiet ? undefined : progress.show });
  } catch (thrown) {
    printDiagnostics([diagnose(thrown, { file: "ssg" })]);
    return 1;
  }
  const { url, temporaryOut } = watcher;
  if (temporaryOut && !url)
    remark(`With drafts, the site is written to ${printable(temporaryOut)}. --out keeps it elsewhere.`);
  const doing = url ? `Serving ${url} and watching` : "Watching";
  if (url || !flags.quiet) (flags.json ? remark : say)(`${doing} for changes. Press Ctrl-C to stop.`);
  if (url && flags.open) await openBrowser(url);
  return 0;
}

function print(rebuild: Rebuild, before: Diagnostic[] | undefined, flags: WatchFlags): void {
  const { changed, readAs, pages, removed, milliseconds, diagnostics } = rebuild;
  const keyOf = (diagnostic: Diagnostic): string => `${placeOf(diagnostic)} ${diagnostic.message}`;
  const shown = new Set(before?.map(keyOf));
  // A file that is saved with its mistake still in it gets the message again.
  printDiagnostics(diagnostics.filter((one) => !shown.has(keyOf(one)) || changed.includes(one.file)));
  const failing = (list: Diagnostic[]): Set<string> =>
    new Set(list.filter((one) => hasErrors([one], flags.strict)).map(({ file }) => file));
  const stillFailing = failing(diagnostics);
  const fixed = [...failing(before ?? [])].filter((file) => !stillFailing.has(file));
  if (fixed.length) remark(`${paint(process.stderr, "green", "fixed:")} ${printable(listSome(fixed, 5))}`);
  // A recording that failed, or the search index, can have news without a rebuild.
  if (flags.quiet || (before && !changed.length && !pages)) return;
  const what = changed.length ? `${printable(listSome(changed, 3))}: rebuilt` : "Built";
  const details = [removed && `${count(removed, "file")} removed`, tally(diagnostics)].filter(Boolean).join(", ");
  const from = readAs && !changed.length ? ` from ${printable(readAs)}` : "";
  say(`${what} ${count(pages, "page")}${from} in ${duration(milliseconds)}${details && ` (${details})`}`);
}

async function openBrowser(url: string): Promise<void> {
  const apologise = (): void => remark(`No browser could be started. Open ${url} yourself.`);
  try {
    const { default: open } = await import("open");
    (await open(url)).on("error", apologise);
  } catch {
    apologise();
  }
}
