// Which files git ignores: the one rule for build, check and audit.
// The rules are read here. git is started only once one of them matches, to ask what is tracked all the same.
import { existsSync } from "node:fs";
import path from "node:path";
import type { Ignore } from "ignore";
import { cached, lazy } from "../../base/lazy.js";
import { ancestorsOf, isWithin, siteName } from "../../base/paths.js";
import { excludeFilesOf, ignoresCase, repositoryOf, textOfGitFile } from "./settings.js";
import { trackedFiles } from "./tracked.js";

const ignore = lazy<typeof import("ignore")>("ignore");

/** The rules of one file, which speak of paths from `folder`. */
interface Rules {
  folder: string;
  rules: Ignore;
}

/** What holds in one folder. */
interface Standing {
  /** The top of its repository, which may be a submodule. */
  top: string;
  /** The strongest first. */
  rules: Rules[];
}

export class GitIgnore {
  /** The files of rules that have been looked for, whether they are there or not. */
  readonly ruleFiles: Set<string> = new Set();
  /** The top of the repository, or the site's root if it is in none. */
  private top: string;
  private readonly standings = new Map<string, Standing>();
  private readonly matches = new Map<string, boolean>();
  private readonly tracked = new Map<string, Set<string>>();

  /** `site` holds `root`. Its rules count in a copy that has no .git, as in an archive or a container. */
  constructor(root: string, site: string = root) {
    this.top = repositoryOf(root) ?? (isWithin(site, root) ? site : root);
    if (!this.ignores(root, true)) return;
    // A site that is ignored as a whole is no part of the repository around it.
    this.top = root;
    this.standings.clear();
    this.matches.clear();
  }

  /** `file` is absolute. A folder is ignored if all that is in it is. */
  ignores(file: string, isFolder = false): boolean {
    return isWithin(this.top, file) && this.isMatched(file, isFolder) && !this.isTracked(file);
  }

  /** The files in the work tree whose rules hold in a folder, whether they are there or not. */
  ruleFilesOf(folder: string): string[] {
    if (!isWithin(this.top, folder)) return [];
    return [path.join(folder, ".gitignore"), ...(folder === this.top ? [] : this.ruleFilesOf(path.dirname(folder)))];
  }

  private isMatched(file: string, isFolder: boolean): boolean {
    if (file === this.top) return false;
    const folder = path.dirname(file);
    const { top, rules } = this.standingOf(folder);
    if (top !== folder && cached(this.matches, folder, () => this.isMatched(folder, true))) return true;
    for (const one of rules) {
      const { ignored, unignored } = one.rules.test(siteName(one.folder, file) + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private isTracked(file: string): boolean {
    const { top } = this.standingOf(path.dirname(file));
    return cached(this.tracked, top, () => trackedPathsIn(top)).has(siteName(top, file));
  }

  private standingOf(folder: string): Standing {
    return cached(this.standings, folder, () => {
      const own = path.join(folder, ".gitignore");
      const isRepository = existsSync(path.join(folder, ".git"));
      if (isRepository || folder === this.top) {
        const files = isRepository ? [...excludeFilesOf(folder), own] : [own];
        return { top: folder, rules: this.rulesOf(files, folder, folder) };
      }
      const { top, rules } = this.standingOf(path.dirname(folder));
      return { top, rules: [...this.rulesOf([own], folder, top), ...rules.map((one) => entering(folder, one, top))] };
    });
  }

  private rulesOf(files: readonly string[], folder: string, top: string): Rules[] {
    for (const file of files) this.ruleFiles.add(file);
    const text = files.map(textOfGitFile).join("\n");
    const hasRule = /^[^#\s]/m.test(text);
    if (!hasRule) return [];
    return [{ folder, rules: noRules(top).add(text) }];
  }
}

function noRules(top: string): Ignore {
  return ignore()({ ignorecase: ignoresCase(top), allowRelativePaths: true });
}

/** A stronger file may make an exception for a folder that these rules name, and then they must not cover all in it. */
function entering(folder: string, one: Rules, top: string): Rules {
  const name = `${siteName(one.folder, folder)}/`;
  if (!one.rules.ignores(name)) return one;
  const exception = `!/${name.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { ...one, rules: noRules(top).add(one.rules).add(exception) };
}

/** The tracked files, and the folders that hold one. */
function trackedPathsIn(top: string): Set<string> {
  if (!existsSync(path.join(top, ".git"))) return new Set();
  const files = trackedFiles(top).map((file) => file.normalize("NFC"));
  return new Set(files.flatMap((file) => [file, ...ancestorsOf(file)]));
}
