import { count } from "../base/text.js";
import { type ProgramResult, type TestOptions, testSnippets } from "../samples/snippet-tests.js";
import { printDiagnostics } from "./report.js";
import { duration, paint, printable, remark, type Style, say } from "./terminal.js";

const LABELS: Record<ProgramResult["verdict"], [string, Style]> = {
  passed: ["ok", "green"],
  recorded: ["recorded", "cyan"],
  failed: ["FAILED", "red"],
};

export async function run(dir: string | undefined, flags: TestOptions): Promise<number> {
  const { ok, results, diagnostics } = await testSnippets({ ...flags, dir, onResult: print });
  printDiagnostics(diagnostics);
  const amount = (verdict: string): number => results.filter((result) => result.verdict === verdict).length;
  const counts = Object.keys(LABELS).flatMap((verdict) => (amount(verdict) ? `${amount(verdict)} ${verdict}` : []));
  if (results.length) say(`Ran ${count(results.length, "program")}: ${counts.join(", ")}.`);
  else if (ok) remark('Nothing to run: the config has no "test" rules.');
  return ok ? 0 : 1;
}

function print({ file, verdict, milliseconds, cause, detail }: ProgramResult): void {
  const [label, style] = LABELS[verdict];
  const time = paint(process.stdout, "dim", `(${duration(milliseconds)})`);
  say(`${paint(process.stdout, style, label.padEnd(8))} ${printable(cause ? `${file}: ${cause}` : file)} ${time}`);
  for (const line of detail ? printable(detail).trimEnd().split("\n") : []) {
    const colour = line.startsWith("+") ? "green" : line.startsWith("-") ? "red" : undefined;
    say(`    ${colour && detail?.startsWith("--- ") ? paint(process.stdout, colour, line) : line}`);
  }
}
