// A git repository, as far as ssg asks about it. Paths are from its top, with slashes.
import { unlessRefused } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import { realPath } from "../../base/paths.js";
import { decode } from "../input/decode.js";
import { ObjectReader } from "./objects.js";
import { gitFields, gitOutput } from "./run.js";

export interface CommitSummary {
  id: string;
  shortId: string;
  /** As in "2024-05-01". */
  date: string;
  subject: string;
}

export class Repository {
  /** Missing before the first commit. */
  readonly head: string | undefined;
  private objects: ObjectReader | undefined;

  /** Undefined without git, or outside a repository. Close it after use. */
  static around(folder: string): Repository | undefined {
    const answer = gitOutput(folder, ["rev-parse", "--is-shallow-repository", "--show-toplevel"]);
    const [, isShallow, top] = /^(\w+)\n(.+)\n$/s.exec(answer ?? "") ?? [];
    return top ? new Repository(realPath(top), isShallow === "true") : undefined;
  }

  private constructor(
    /** The real path of the work tree. */
    readonly top: string,
    readonly isShallow: boolean,
  ) {
    this.head = this.commitNamed("HEAD");
  }

  /** Whether it was cloned with a filter, and so may lack old files. */
  get isPartial(): boolean {
    const keys = String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`;
    return gitOutput(this.top, ["config", "--get-regexp", keys]) !== undefined;
  }

  /** The id of the commit that a branch, a tag or any other of git's names stands for. */
  commitNamed(name: string): string | undefined {
    return gitOutput(this.top, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`])?.trim();
  }

  mergeBase(one: string, other: string): string | undefined {
    return gitOutput(this.top, ["merge-base", one, other])?.trim();
  }

  /** A file as a commit has it, decoded as one on disk is. Undefined if it is not there, or is no text. */
  async textAt(commit: string, file: string, encoding?: string): Promise<string | undefined> {
    // In a partial clone, git gives up at a file that was never fetched.
    if (!this.objects || this.objects.hasEnded) this.objects = new ObjectReader(this.top);
    const object = await this.objects.read(`${commit}:${file}`);
    if (object?.type !== "blob" || object.bytes.length > LIMITS.fileBytes) return undefined;
    return unlessRefused(() => decode(object.bytes, file, encoding));
  }

  /** The commits after `oldest` and up to `newest` that changed a file, the newest first. */
  changesTo(file: string, oldest: string, newest: string): CommitSummary[] {
    const args = ["log", "-z", "--topo-order", "--format=%H %h %as %s", `${oldest}..${newest}`, "--"];
    return gitFields(this.top, [...args, `:(literal)${file}`]).map((line) => {
      const [id = "", shortId = "", date = "", ...words] = line.split(" ");
      return { id, shortId, date, subject: words.join(" ") };
    });
  }

  /** For each file that has been renamed since a commit, in a later one or in the index, the path that it had. */
  renamedSince(commit: string): Map<string, string> {
    const args = ["diff-index", "--cached", "-z", "--name-status", "--find-renames", "--diff-filter=R", commit];
    const fields = gitFields(this.top, args);
    const earlier = new Map<string, string>();
    for (let index = 0; index < fields.length; index += 3)
      earlier.set(fields[index + 2] ?? "", fields[index + 1] ?? "");
    return earlier;
  }

  close(): void {
    this.objects?.close();
  }
}
