import { renderOne } from "../../site/build/render-one.js";
import { printDiagnostics } from "./report.js";

export async function run(page: string, dir: string | undefined, { layout }: { layout: boolean }): Promise<number> {
  const { output, diagnostics } = await renderOne(page, { dir, layout });
  printDiagnostics(diagnostics);
  if (output === undefined) return 1;
  process.stdout.write(output);
  return 0;
}
