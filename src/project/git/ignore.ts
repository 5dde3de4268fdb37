// Which files git ignores. It reads git's files itself, so that the answer is the same where git is not installed.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Ignore } from "ignore";
import { cached, lazy } from "../../base/lazy.js";
import { toPosix } from "../../base/paths.js";

const ignore = lazy<typeof import("ignore")>("ignore");

export class GitIgnore {
  /** The top of the repository, or the site's root if it is in none. */
  private readonly top: string;
  private readonly rules = new Map<string, Ignore>();
  private readonly answers = new Map<string, boolean>();

  constructor(root: string) {
    this.top = foldersAbove(path.join(root, ".git")).find((folder) => existsSync(path.join(folder, ".git"))) ?? root;
  }

  /** `file` is absolute, and lies below the site's root. */
  ignores(file: string, isFolder = false): boolean {
    if (file.length <= this.top.length) return false;
    return cached(this.answers, file, () => this.ignores(path.dirname(file), true) || this.isNamed(file, isFolder));
  }

  /** The nearest .gitignore that says anything of it decides. */
  private isNamed(file: string, isFolder: boolean): boolean {
    for (const folder of foldersAbove(file).filter(({ length }) => length >= this.top.length)) {
      const name = toPosix(path.relative(folder, file)) + (isFolder ? "/" : "");
      const { ignored, unignored } = this.rulesIn(folder).test(name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private rulesIn(folder: string): Ignore {
    return cached(this.rules, folder, () => {
      const texts = [".git/info/exclude", ".gitignore"].map((name) => textOrNothing(path.join(folder, name)));
      return ignore()({ ignorecase: false, allowRelativePaths: true }).add(texts.join("\n"));
    });
  }
}

/** The nearest first. */
function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

function textOrNothing(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}
