import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { SiteError, systemCause, unlessThrown } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import type { Source } from "../../base/source.js";
import { decode } from "./decode.js";

const scratch = Buffer.allocUnsafe(256 * 1024);

/** Reads and decodes a text file. `name` is how messages call it. */
export function readSource(path: string, name: string, encoding?: string): Source {
  return { name, path, text: decode(borrowBytes(path, name), name, encoding) };
}

/** For a glance at a file. Whoever needs it reports why it cannot be read. */
export function textOrNothing(file: string): string {
  return unlessThrown(() => readSource(file, file).text) ?? "";
}

export function readBytes(path: string, name: string): Buffer {
  return Buffer.from(borrowBytes(path, name));
}

/** For a file that ssg wrote itself, which grows with the site and so has no limit. */
export function readWhole(path: string, name: string): Buffer {
  return Buffer.from(borrowBytes(path, name, Number.POSITIVE_INFINITY));
}

/** A file's bytes, valid until the next read: small files share one buffer. */
function borrowBytes(path: string, name: string, limit: number = LIMITS.fileBytes): Buffer {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    let buffer = scratch;
    let length = 0;
    for (;;) {
      const read = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (read === 0) return buffer.subarray(0, length);
      length += read;
      if (length < buffer.length) continue;
      const size = Math.max(fstatSync(descriptor).size, length);
      if (size > limit) throw overLimit(`${name} has too many bytes`, limit);
      buffer = Buffer.concat([buffer], size + 1);
    }
  } catch (thrown) {
    if (thrown instanceof SiteError) throw thrown;
    throw new SiteError("unreadable-file", `cannot read ${name}: ${systemCause(thrown)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
