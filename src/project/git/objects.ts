// Reads git's objects through one process, however many are asked for.
import type { GitObject } from "./objects-now.js";
import { type GitProcess, startGit } from "./run.js";

/** "<id> blob 120". Any other answer, such as "<name> missing", has no body. */
const HEADER = /^([0-9a-f]+) (\w+) (\d+)$/;
const LINE_END = 0x0a;

export class ObjectReader {
  /** Git gives up at some questions, such as one for a branch's upstream that it has not. */
  hasEnded = false;
  private readonly child: GitProcess;
  /** Git answers in the order of the questions. */
  private readonly waiting: ((object: GitObject | undefined) => void)[] = [];
  private chunks: Buffer[] = [];
  private length = 0;
  /** How many bytes must have come before it is worth looking at them again. */
  private needed = 1;

  constructor(folder: string) {
    this.child = startGit(folder, ["cat-file", "--batch"]);
    this.child.stdout.on("data", (chunk: Buffer) => this.take(chunk));
    this.child.on("close", () => {
      this.hasEnded = true;
      for (const answer of this.waiting.splice(0)) answer(undefined);
    });
  }

  /** `name` is any that git knows, such as an id, a tag or "<commit>:<path>". */
  read(name: string): Promise<GitObject | undefined> {
    // A line break would make two questions of it.
    if (this.hasEnded || /[\r\n\0]/.test(name)) return Promise.resolve(undefined);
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
      const [, id, type = "", size] = HEADER.exec(rest.toString("latin1", 0, Math.max(headerEnd, 0))) ?? [];
      const bodyLength = size === undefined ? 0 : Number(size) + 1;
      this.needed = headerEnd < 0 ? rest.length + 1 : headerEnd + 1 + bodyLength;
      if (rest.length < this.needed) break;
      this.waiting.shift()?.(id ? { id, type, bytes: rest.subarray(headerEnd + 1, this.needed - 1) } : undefined);
      rest = rest.subarray(this.needed);
    }
    this.chunks = [rest];
    this.length = rest.length;
  }
}
