import { type Diagnostic, error } from "../../base/diagnostics.js";
import { count } from "../../base/text.js";
import { type ProgramResult, type TestOptions, testSnippets } from "../samples/snippet-tests.js";
import { annotate } from "./annotations.js";
import { printDiagnostics } from "./report.js";
import { duration, paint, printable, remark, type Style, say } from "./terminal.js";

const LABELS: Record<ProgramResult["verdict"], [string, Style]> = {
  passed: ["ok", "green"],
  recorded: ["recorded", "cyan"],
  failed: ["FAILED", "red"],
};
const DIFF_COLOURS: Record<string, Style> = { "+": "green", "-": "red" };

export async function run(dir: string | undefined, flags: TestOptions): Promise<number> {
  const { ok, results, diagnostics } = await testSnippets({ ...flags, dir, onResult: print });
  printDiagnostics(diagnostics);
  annotate(results.filter(({ verdict }) => verdict === "failed").map(asDiagnostic));
  const amount = (verdict: string): number => results.filter((result) => result.verdict === verdict).length;
  const counts = Object.keys(LABELS).flatMap((verdict) => (amount(verdict) ? `${amount(verdict)} ${verdict}` : []));
  if (results.length) say(`Ran ${count(results.length, "program")}: ${counts.join(", ")}.`);
  else if (ok) remark('Nothing to run: no "test" rule in the config takes a file or a fence.');
  return ok ? 0 : 1;
}

function asDiagnostic({ file, line, cause = "it failed", detail }: ProgramResult): Diagnostic {
  return error("failed-sample", { file, line }, detail ? `${cause}\n${detail.trimEnd()}` : cause);
}

function print({ file, line, page, verdict, milliseconds, cause, detail }: ProgramResult): void {
  const place = (line ? `${file}:${line}` : file) + (page ? ` (in ${page})` : "");
  const [label, style] = LABELS[verdict];
  const time = paint(process.stdout, "dim", `(${duration(milliseconds)})`);
  say(`${paint(process.stdout, style, label.padEnd(8))} ${printable(cause ? `${place}: ${cause}` : place)} ${time}`);
  if (detail) printDetail(detail);
}

function printDetail(detail: string): void {
  const isDiff = detail.startsWith("--- ");
  for (const line of printable(detail).trimEnd().split("\n")) {
    const colour = isDiff ? DIFF_COLOURS[line.charAt(0)] : undefined;
    say(`    ${colour ? paint(process.stdout, colour, line) : line}`);
  }
}
