// The commits behind one, with what each did to some files. One `git log` serves every file, and is read only as far
// back as someone asks.
import { PassThrough } from "node:stream";
import { type GitProcess, startGit } from "./run.js";

export interface Commit {
  id: string;
  parents: string[];
  /** Its place in the log, which has the newest first. */
  age: number;
  /** The files that differ from the first parent's, each with its path there. A new file has none. */
  changes: Map<string, string | undefined>;
}

const EVERY_COMMIT = ["--full-history", "--sparse", "--format=%H %P"];
const WITH_CHANGES = ["--name-status", "-z", "--find-renames", "--root", "--diff-merges=first-parent"];
/** "M", or "R087" for a file that is renamed. */
const STATUS = /^[A-Z]\d*$/;

export class Ancestry {
  private readonly child: GitProcess;
  private readonly log: AsyncGenerator<Commit>;
  private readonly known = new Map<string, Commit>();

  /** `patterns` are git's pathspecs, such as "*.md". */
  constructor(top: string, newest: string, patterns: readonly string[]) {
    this.child = startGit(top, ["log", ...EVERY_COMMIT, ...WITH_CHANGES, newest, "--", ...patterns]);
    // Node drops the output of a process that ends before anyone reads it.
    this.log = commitsIn(fieldsOf(this.child.stdout.pipe(new PassThrough({ encoding: "utf8" }))));
  }

  /** The log is read on until it has that commit. Missing if it ends first. */
  async commit(id: string): Promise<Commit | undefined> {
    while (!this.known.has(id)) {
      const { done, value } = await this.log.next();
      if (done) break;
      this.known.set(value.id, value);
    }
    return this.known.get(id);
  }

  /** The nearest commit that changed a file, from `id` back through first parents. Missing if git fails first. */
  async lastChange(id: string, file: string): Promise<Commit | undefined> {
    for (let next: string | undefined = id; next; ) {
      const commit: Commit | undefined = this.known.get(next) ?? (await this.commit(next));
      if (commit?.changes.has(file)) return commit;
      next = commit?.parents[0];
    }
    return undefined;
  }

  close(): void {
    this.child.kill();
    this.child.stdout.destroy();
  }
}

async function* fieldsOf(output: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of output) {
    const fields = (rest + chunk).split("\0");
    rest = fields.pop() ?? "";
    yield* fields;
  }
}

/** After a commit's own field come a status and a path for each file, or two paths for one that is renamed. */
async function* commitsIn(fields: AsyncGenerator<string>): AsyncGenerator<Commit> {
  const nextField = async (): Promise<string> => (await fields.next()).value ?? "";
  let commit: Commit | undefined;
  for await (const written of fields) {
    const field = written.trim();
    if (STATUS.test(field)) {
      const before = await nextField();
      const after = field.startsWith("R") ? await nextField() : before;
      commit?.changes.set(after, field === "A" ? undefined : before);
    } else if (field) {
      if (commit) yield commit;
      const [id = "", ...parents] = field.split(" ");
      commit = { id, parents, age: (commit?.age ?? 0) + 1, changes: new Map() };
    }
  }
  if (commit) yield commit;
}
