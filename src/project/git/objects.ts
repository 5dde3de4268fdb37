// Reads git's objects through one process, however many are asked for.
import { type GitProcess, startGit } from "./run.js";

/** "<id> blob 120". Any other answer, such as "<name> missing", has no body. */
const HEADER = /^[0-9a-f]+ (\w+) (\d+)$/;
const LINE_END = 0x0a;

export class ObjectReader {
  private readonly child: GitProcess;
  /** Git answers in the order of the questions. */
  private readonly waiting: ((bytes: Buffer | undefined) => void)[] = [];
  private chunks: Buffer[] = [];
  private length = 0;
  /** How many bytes must have come before it is worth looking at them again. */
  private needed = 1;
  private hasEnded = false;

  constructor(folder: string) {
    this.child = startGit(folder, ["cat-file", "--batch"]);
    this.child.stdout.on("data", (chunk: Buffer) => this.take(chunk));
    this.child.on("close", () => {
      this.hasEnded = true;
      for (const answer of this.waiting.splice(0)) answer(undefined);
    });
  }

  /** `name` is a file's id, or "<commit>:<path>". */
  readFile(name: string): Promise<Buffer | undefined> {
    // A line break would make two questions of it.
    if (this.hasEnded || /[\r\n]/.test(name)) return Promise.resolve(undefined);
    this.child.stdin.write(`${name}\n`);
    return new Promise((answer) => this.waiting.push(answer));
  }

  close(): void {
    this.child.stdin.end();
  }

  private take(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
    if (this.length < this.needed) return;
    let rest = Buffer.concat(this.chunks);
    for (;;) {
      const headerEnd = rest.indexOf(LINE_END);
      const [, type, size] = HEADER.exec(rest.toString("latin1", 0, Math.max(headerEnd, 0))) ?? [];
      const bodyLength = size === undefined ? 0 : Number(size) + 1;
      this.needed = headerEnd < 0 ? rest.length + 1 : headerEnd + 1 + bodyLength;
      if (rest.length < this.needed) break;
      this.waiting.shift()?.(type === "blob" ? rest.subarray(headerEnd + 1, this.needed - 1) : undefined);
      rest = rest.subarray(this.needed);
    }
    this.chunks = [rest];
    this.length = rest.length;
  }
}
