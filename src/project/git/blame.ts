// Who last wrote a line: what `git blame -w` says, but for any number of files from one walk through the history.
import { once } from "../../base/lazy.js";
import { splitLines } from "../../base/text.js";
import { Ancestry, type Commit } from "./ancestry.js";
import { mapSqueezedLines, squeezed } from "./line-map.js";
import type { Repository } from "./repository.js";

/** The commit that wrote a line, and the path that its file had there. */
export interface Writing {
  commit: Commit;
  path: string;
}

interface Version {
  lines: string[];
  /** The lines that are still to be traced: from the index of each here to its number today. */
  wanted: Map<number, number>;
}

interface CommittedVersion extends Version {
  commit: string;
  path: string;
}

export class Blame {
  private readonly ancestry: Ancestry;
  private readonly renamed: () => Map<string, string>;

  /** Only files that the pathspecs in `patterns` match can be asked about. Close it after use. */
  constructor(
    private readonly repository: Repository,
    private readonly newest: string,
    patterns: readonly string[],
    private readonly encoding?: string,
  ) {
    this.ancestry = new Ancestry(repository.top, newest, patterns);
    this.renamed = once(() => repository.renamedSince(newest));
  }

  /**
   * By the number of each line of `text`, which is the file as it is now. A line that no commit has yet is left out, and
   * so is a blank one. Undefined if git gives no log at all: one before 2.31 does not know how it is asked.
   */
  async of(path: string, text: string): Promise<Map<number, Writing> | undefined> {
    if (!(await this.ancestry.commit(this.newest))) return undefined;
    const lines = splitLines(text).map(squeezed);
    const today: Version = { lines, wanted: new Map(lines.map((_, index) => [index, index + 1])) };
    const writings = new Map<number, Writing>();
    const committed =
      (await this.handDown(today, this.newest, path)) ??
      (await this.handDown(today, this.newest, this.renamed().get(path)));
    const open = committed ? [committed] : [];
    for (let version = open.pop(); version; version = open.pop()) {
      const commit = version.wanted.size ? await this.ancestry.lastChange(version.commit, version.path) : undefined;
      if (!commit) continue;
      const pathBefore = commit.changes.get(version.path);
      for (const [index, parent] of commit.parents.entries()) {
        const earlier = await this.handDown(version, parent, index === 0 ? pathBefore : version.path);
        if (earlier) open.push(earlier);
      }
      for (const number of version.wanted.values()) writings.set(number, { commit, path: version.path });
    }
    return writings;
  }

  close(): void {
    this.ancestry.close();
  }

  /** Takes from a version the wanted lines that an earlier commit has too. */
  private async handDown(
    later: Version,
    commit: string,
    path: string | undefined,
  ): Promise<CommittedVersion | undefined> {
    if (path === undefined || !later.wanted.size) return undefined;
    const text = await this.repository.textAt(commit, path, this.encoding);
    if (text === undefined) return undefined;
    const lines = splitLines(text).map(squeezed);
    const kept = mapSqueezedLines(later.lines, lines);
    const wanted = new Map<number, number>();
    for (const [index, number] of later.wanted) {
      const earlierIndex = kept.get(index);
      if (earlierIndex === undefined) continue;
      wanted.set(earlierIndex, number);
      later.wanted.delete(index);
    }
    return { commit, path, lines, wanted };
  }
}
