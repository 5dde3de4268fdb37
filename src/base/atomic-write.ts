// Changes to files that happen whole or not at all.
import { chmodSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { systemCode } from "./diagnostics.js";

// What Windows answers while a virus scanner, an indexer or a server has the file open.
const BUSY_CODES = ["EPERM", "EACCES", "EBUSY"];
// Other systems say so of a shared Windows drive too, but far more often they mean it.
const PATIENCE_MS = process.platform === "win32" ? 10_000 : 1000;
const LONGEST_PAUSE_MS = 200;

/** Replaces a file whole or not at all. A symbolic link in its place is replaced, never written through. */
export function writeAtomically(file: string, content: string | Uint8Array, mode?: number): void {
  const temporary = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  try {
    rmSync(temporary, { force: true });
    writeFileSync(temporary, content, { flag: "wx", mode });
    // A new file gets only the part of its mode that the umask allows.
    if (mode !== undefined) chmodSync(temporary, mode);
    renamePatiently(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Renames a file or a folder, and waits a while for another program to let go of it. */
export function renamePatiently(from: string, to: string): void {
  let waited = 0;
  for (let pause = 5; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      renameSync(from, to);
      return;
    } catch (thrown) {
      if (waited >= PATIENCE_MS || !BUSY_CODES.includes(systemCode(thrown) ?? "")) throw thrown;
    }
    block(pause);
    waited += pause;
  }
}

/** Nothing else may run meanwhile: a signal's handler would find a change half made. */
function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
