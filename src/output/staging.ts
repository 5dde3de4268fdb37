// Writes files into the workspace, unless the output folder has them already. Any thread may do so.
import {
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

export interface StagingPlace {
  out: string;
  staged: string;
  /** Whether the output folder is new, so that there is nothing to compare with. */
  isEmpty: boolean;
}

export type Content = string | Uint8Array | { copyOf: string };

const CHUNK_BYTES = 256 * 1024;

export class Staging {
  readonly place: StagingPlace;
  private readonly folders = new Set<string>();

  constructor(place: StagingPlace) {
    this.place = place;
  }

  /** Returns false if the output folder holds those very bytes. */
  stage(output: string, content: Content): boolean {
    const { out, staged, isEmpty } = this.place;
    if (!isEmpty && holds(`${out}/${output}`, content)) return false;
    const file = `${staged}/${output}`;
    const folder = path.dirname(file);
    if (!this.folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
    try {
      if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(file, content);
      else copyFileSync(content.copyOf, file, constants.COPYFILE_FICLONE);
      return true;
    } catch (thrown) {
      // Under watch the other files go on, and a new folder moves with all that is in it.
      rmSync(file, { force: true });
      throw thrown;
    }
  }
}

export function holds(file: string, content: Content): boolean {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return false;
    if (typeof content === "object" && "copyOf" in content)
      return statSync(content.copyOf).size === stats.size && sameBytes(file, content.copyOf);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    return bytes.length === stats.size && readFileSync(file).equals(bytes);
  } catch {
    // What cannot be compared counts as different. Writing it will name the cause.
    return false;
  }
}

/** In pieces, since a video need not fit in memory. */
function sameBytes(...files: [string, string]): boolean {
  const descriptors: number[] = [];
  try {
    for (const file of files) descriptors.push(openSync(file, "r"));
    const buffers = files.map(() => Buffer.allocUnsafe(CHUNK_BYTES));
    for (;;) {
      const [a, b] = buffers.map((buffer, index) =>
        buffer.subarray(0, readSync(descriptors[index] as number, buffer)),
      ) as [Buffer, Buffer];
      if (!a.equals(b) || !a.length) return a.equals(b);
    }
  } finally {
    descriptors.forEach(closeSync);
  }
}
