import { type Diagnostic, error } from "../../base/diagnostics.js";
import { count, listSome } from "../../base/text.js";
import { type ProgramResult, type TestOptions, type TestResult, testSnippets } from "../samples/snippet-tests.js";
import { annotate } from "./annotations.js";
import { type JsonFlag, printDiagnostics, printJson } from "./report.js";
import { duration, Progress, paint, printable, remark, type Style, say } from "./terminal.js";

const LABELS: Record<ProgramResult["verdict"], [string, Style]> = {
  passed: ["ok", "green"],
  recorded: ["recorded", "cyan"],
  skipped: ["skipped", "yellow"],
  failed: ["FAILED", "red"],
};
const MOST_FAILURES_NAMED = 10;
const DIFF_COLOURS: Record<string, Style> = { "+": "green", "-": "red" };

export async function run(dir: string | undefined, { json, ...flags }: TestOptions & JsonFlag): Promise<number> {
  const progress = new Progress("Testing", "samples");
  const onResult = (result: ProgramResult): void => {
    // A library has thousands of claims, and the summary counts them.
    if (result.claims && (result.verdict === "passed" || result.verdict === "skipped")) return;
    progress.clear();
    print(result);
  };
  const result = await testSnippets({ ...flags, dir, onProgress: progress.show, ...(json ? {} : { onResult }) });
  progress.clear();
  if (json) printJson(result);
  else printDiagnostics(result.diagnostics);
  annotate(result.results.filter(({ verdict }) => verdict === "failed").map(asDiagnostic));
  if (!json) printSummary(result, flags);
  return result.ok ? 0 : 1;
}

function printSummary({ results, suggestions, claims }: TestResult, flags: TestOptions): void {
  const amount = (verdict: string): number => results.filter((result) => result.verdict === verdict).length;
  const counts = Object.keys(LABELS).flatMap((verdict) => (amount(verdict) ? `${amount(verdict)} ${verdict}` : []));
  if (results.length) say(`Ran ${count(results.length, "program")}: ${counts.join(", ")}.`);
  if (claims) say(`Claims: ${claims.held} hold, ${claims.failed} fail, ${claims.excused} excused.`);
  // In a long run, the failures have scrolled away by now.
  const failed = results.filter(({ verdict }) => verdict === "failed");
  if (failed.length) remark(printable(`Failed: ${listSome(failed.map(placeOfResult), MOST_FAILURES_NAMED)}`));
  if (!suggestions) return;
  if (flags.preset) remark('Nothing to run: the preset takes none of the fences. To have one run, mark it "test".');
  else remark('Nothing to run: no "test" rule in the config takes a file or a fence.');
  for (const { preset, fences } of suggestions) {
    remark(`"ssg test --preset ${preset}" would test ${count(fences, "fence")}.`);
  }
}

function asDiagnostic({ file, line, cause = "it failed", detail }: ProgramResult): Diagnostic {
  return error("failed-sample", { file, line }, detail ? `${cause}\n${detail.trimEnd()}` : cause);
}

function placeOfResult({ file, line }: ProgramResult): string {
  return line ? `${file}:${line}` : file;
}

function print(result: ProgramResult): void {
  const { page, verdict, milliseconds, cause, detail } = result;
  const place = placeOfResult(result) + (page ? ` (in ${page})` : "");
  const [label, style] = LABELS[verdict];
  const time = paint(process.stdout, "dim", `(${duration(milliseconds)})`);
  say(`${paint(process.stdout, style, label.padEnd(8))} ${printable(cause ? `${place}: ${cause}` : place)} ${time}`);
  if (detail) printDetail(detail);
}

function printDetail(detail: string): void {
  const isDiff = /^--- .*\n\+\+\+ /.test(detail);
  for (const line of printable(detail).trimEnd().split("\n")) {
    const colour = isDiff ? DIFF_COLOURS[line.charAt(0)] : undefined;
    say(`    ${colour ? paint(process.stdout, colour, line) : line}`);
  }
}
