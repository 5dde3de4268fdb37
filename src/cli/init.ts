import { copyStarter } from "../build/starter.js";
import { printDiagnostics } from "./report.js";
import { printable, say } from "./terminal.js";

export async function run(dir: string | undefined): Promise<number> {
  const { created, kept, diagnostics } = copyStarter(dir ?? ".");
  for (const file of created) say(`created  ${file}`);
  for (const file of kept) say(`kept     ${file} (it was there already)`);
  printDiagnostics(diagnostics);
  if (diagnostics.length) return 1;
  const folder = dir && !/^[\w./][\w./-]*$/.test(dir) ? `'${dir.replace(/^-/, "./-").replaceAll("'", "'\\''")}'` : dir;
  say(
    `\nNext, see the site in a browser and edit content/index.md:\n\n  ssg watch ${printable(folder ?? "")}`.trimEnd(),
  );
  return 0;
}
