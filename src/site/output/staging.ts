// Writes files into the workspace, unless the output folder has them already. Any thread may do so.
import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { systemCode } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";

export interface StagingPlace {
  out: string;
  staged: string;
  /** Whether the output folder is new, so that there is nothing to compare with. */
  isEmpty: boolean;
}

export type Content = string | Uint8Array | { copyOf: string };

const CHUNK_BYTES = 256 * 1024;
const MODES = { all: 0o777, readAndWrite: 0o666, read: 0o444, ownerExecutes: 0o100 };

export class Staging {
  private readonly folders = new Set<string>();
  /** What the umask allows. The workspace shows it, since it is a new folder. */
  private readonly allowedMode = once(() => statSync(path.dirname(this.place.staged)).mode & MODES.all);

  constructor(readonly place: StagingPlace) {}

  /** Returns false if the output folder holds those very bytes. */
  stage(output: string, content: Content): boolean {
    const { out, staged, isEmpty } = this.place;
    if (!isEmpty && holds(`${out}/${output}`, content) && !this.isClosedCopy(output, content)) return false;
    const file = `${staged}/${output}`;
    const folder = path.dirname(file);
    if (!this.folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
    try {
      if (isCopy(content)) this.copy(content.copyOf, file);
      else writeFileSync(file, content);
      return true;
    } catch (thrown) {
      // Under watch the other files go on, and a new folder moves with all that is in it.
      rmSync(file, { force: true });
      throw thrown;
    }
  }

  /** A copy gets the mode of any new file, so that a web server can read it. As in git, a program stays one. */
  private copy(original: string, file: string): void {
    copyFileSync(original, file, constants.COPYFILE_FICLONE);
    const mode = statSync(file).mode & MODES.all;
    const wanted = this.allowedMode() & (mode & MODES.ownerExecutes ? MODES.all : MODES.readAndWrite);
    try {
      if (mode !== wanted) chmodSync(file, wanted);
    } catch (thrown) {
      const driveHasNoModes = ["EPERM", "ENOTSUP", "ENOSYS"].includes(systemCode(thrown) ?? "");
      if (!driveHasNoModes) throw thrown;
    }
  }

  /** Whether fewer may read an earlier copy than may read a new one. */
  private isClosedCopy(output: string, content: Content): boolean {
    if (!isCopy(content)) return false;
    const readers = this.allowedMode() & MODES.read;
    return (lstatSync(`${this.place.out}/${output}`).mode & readers) !== readers;
  }
}

function isCopy(content: Content): content is { copyOf: string } {
  return typeof content === "object" && "copyOf" in content;
}

export function holds(file: string, content: Content): boolean {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return false;
    if (isCopy(content)) return statSync(content.copyOf).size === stats.size && sameBytes(file, content.copyOf);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    return bytes.length === stats.size && readFileSync(file).equals(bytes);
  } catch {
    // What cannot be compared counts as different. Writing it will name the cause.
    return false;
  }
}

/** In pieces, since a video need not fit in memory. */
function sameBytes(one: string, other: string): boolean {
  return withChunks(one, (nextOfOne) =>
    withChunks(other, (nextOfOther) => {
      for (;;) {
        const chunk = nextOfOne();
        if (!chunk.equals(nextOfOther())) return false;
        if (!chunk.length) return true;
      }
    }),
  );
}

/** Each chunk is valid until the next is read. At the file's end they are empty. */
function withChunks<T>(file: string, use: (nextChunk: () => Buffer) => T): T {
  const descriptor = openSync(file, "r");
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    return use(() => buffer.subarray(0, readSync(descriptor, buffer)));
  } finally {
    closeSync(descriptor);
  }
}
