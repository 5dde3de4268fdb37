import { renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Replaces a file whole or not at all. A symbolic link in its place is replaced, never written through. */
export function writeAtomically(file: string, text: string): void {
  const temporary = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  try {
    rmSync(temporary, { force: true });
    writeFileSync(temporary, text, { flag: "wx" });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
