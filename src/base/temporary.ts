// Folders that last for one piece of work, and go even if ssg is interrupted.
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { once } from "./lazy.js";
import { realPath } from "./paths.js";

const temporaries = new Set<string>();
const removeOnExit = once(() => process.on("exit", () => temporaries.forEach(removeTemporaryFolder)));

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = newTemporaryFolder();
  try {
    return await work(folder);
  } finally {
    removeTemporaryFolder(folder);
  }
}

export function newTemporaryFolder(): string {
  removeOnExit();
  const folder = realPath(mkdtempSync(path.join(tmpdir(), "ssg-")));
  temporaries.add(folder);
  return folder;
}

export function removeTemporaryFolder(folder: string): void {
  temporaries.delete(folder);
  for (const mayBeLocked of [false, true]) {
    try {
      if (mayBeLocked) unlock(folder);
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
      return;
    } catch {
      // A program can make its folder hard to remove, and that says nothing of the work.
    }
  }
}

/** Writes a scratch file, with the folders above it, and gives its path. */
export function writeScratch(file: string, content: string | Uint8Array, mode?: number): string {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content, { mode });
  return file;
}

/** Go's module cache, for one, is read-only. A link is not followed. */
function unlock(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) unlock(path.join(folder, entry.name));
  }
}
