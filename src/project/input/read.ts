import { readFileSync, statSync } from "node:fs";
import { SiteError, systemCause, unlessThrown } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import type { Source } from "../../base/source.js";
import { decode } from "./decode.js";

/** Reads and decodes a text file. `name` is how messages call it. */
export function readSource(path: string, name: string, encoding?: string): Source {
  return { name, path, text: decode(readBytes(path, name), name, encoding) };
}

/** For a glance at a file. Whoever needs it reports why it cannot be read. */
export function textOrNothing(file: string): string {
  return unlessThrown(() => readSource(file, file).text) ?? "";
}

/** A file that ssg wrote itself grows with the site, and so may be read without a `limit`. */
export function readBytes(path: string, name: string, limit: number = LIMITS.fileBytes): Buffer {
  try {
    const stats = statSync(path);
    if (stats.size > limit) throw overLimit(`${name} has too many bytes`, limit);
    // A named pipe or a device may never end.
    return stats.isFile() || stats.isDirectory() ? readFileSync(path) : Buffer.alloc(0);
  } catch (thrown) {
    if (thrown instanceof SiteError) throw thrown;
    throw new SiteError("unreadable-file", `cannot read ${name}: ${systemCause(thrown)}`);
  }
}
