import { type Usage, why } from "../../site/build/why.js";
import { printDiagnostics } from "./report.js";
import { printable, remark, say } from "./terminal.js";

export async function run(file: string, dir: string | undefined): Promise<number> {
  const { ok, usages, diagnostics } = await why(file, { dir });
  printDiagnostics(diagnostics.filter(({ severity }) => severity === "error"));
  if (usages.length) say(printable(usages.map(describe).join("\n")));
  else if (ok) remark(`No page uses ${printable(file)}.`);
  return ok ? 0 : 1;
}

function describe({ page, chain, rev }: Usage): string {
  const steps = chain.map(({ file, line }) => `${file}:${line}`);
  // A layout is used by the page as a whole.
  if (chain[0]?.file !== page) steps.unshift(page.startsWith("/") ? `${page} (generated)` : `${page}:1`);
  return steps.join(" -> ") + (rev ? ` (at ${rev})` : "");
}
