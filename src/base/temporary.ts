// Folders that last for one piece of work, and go even if ssg is interrupted.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { once } from "./lazy.js";
import { realPath } from "./paths.js";

const temporaries = new Set<string>();
const removeOnExit = once(() => process.on("exit", () => temporaries.forEach(remove)));

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  removeOnExit();
  const folder = realPath(mkdtempSync(path.join(tmpdir(), "ssg-")));
  temporaries.add(folder);
  try {
    return await work(folder);
  } finally {
    remove(folder);
  }
}

function remove(folder: string): void {
  temporaries.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A program can make its folder hard to remove, and that says nothing of the work.
  }
}
