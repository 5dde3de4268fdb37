// Which files git ignores: the one rule for build, check and audit. Git is asked once for each repository.
import { existsSync } from "node:fs";
import path from "node:path";
import { cached } from "../../base/lazy.js";
import { ancestorsOf, composed, foldersUpFrom, isWithin, siteName } from "../../base/paths.js";
import { IgnoreRules } from "./ignore-rules.js";
import { gitOutput } from "./run.js";
import { repositoryOf } from "./settings.js";

type Test = Pick<IgnoreRules, "ignores">;

/** What is ignored and not tracked. Git does not enter a folder that a rule names, and so is quick. */
const LIST_IGNORED = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];

/** Its answers are for the files that were there when it was first asked. */
export class GitIgnore {
  /** The .gitignore files that have had a say, whether they are there or not. */
  readonly ruleFiles: Set<string> = new Set();
  /** The top of the repository, or the site's root if it is in none. */
  private top: string;
  /** For each folder, the top of its own repository, which may be a submodule. */
  private readonly tops = new Map<string, string>();
  /** By the folder that git was asked about. */
  private readonly tests = new Map<string, Test>();

  /** `site` holds `root`. Its rules count in a copy that has no .git. */
  constructor(
    private readonly root: string,
    site: string = root,
  ) {
    this.top = repositoryOf(root) ?? (isWithin(site, root) ? site : root);
    if (!this.ignores(root, true)) return;
    // A site that is ignored as a whole is no part of the repository around it.
    this.top = root;
    this.tops.clear();
    this.tests.clear();
  }

  /** `file` is absolute. A folder is ignored if all that is in it is. */
  ignores(file: string, isFolder = false): boolean {
    if (file === this.top || !isWithin(this.top, file)) return false;
    const top = this.topOf(path.dirname(file));
    // The repository may be far larger than the site.
    const scope = isWithin(top, this.root) && isWithin(this.root, file) ? this.root : top;
    return cached(this.tests, scope, () => askGit(top, scope) ?? new IgnoreRules(top)).ignores(file, isFolder);
  }

  /** The files in the work tree whose rules hold in a folder, whether they are there or not. */
  ruleFilesOf(folder: string): string[] {
    return foldersUpFrom(folder).flatMap((above) => (isWithin(this.top, above) ? path.join(above, ".gitignore") : []));
  }

  private topOf(folder: string): string {
    return cached(this.tops, folder, () => {
      this.ruleFiles.add(path.join(folder, ".gitignore"));
      const isTop = folder === this.top || existsSync(path.join(folder, ".git"));
      return isTop ? folder : this.topOf(path.dirname(folder));
    });
  }
}

/** Undefined outside a repository, and where git is missing or refuses, as it does deep in an ignored folder. */
function askGit(top: string, scope: string): Test | undefined {
  const answer = existsSync(path.join(top, ".git")) ? gitOutput(scope, [...LIST_IGNORED, "--full-name"]) : undefined;
  if (answer === undefined) return undefined;
  const names = answer.split("\0").map((name) => composed(name).replace(/\/$/, ""));
  const ignored = new Set(names);
  // A folder that no rule names is listed too if it holds only ignored files, and then so are they.
  for (const name of names) for (const folder of ancestorsOf(name)) ignored.delete(folder);
  ignored.delete("");
  const ignores = (file: string): boolean => {
    const name = ignored.size ? siteName(top, file) : "";
    return ignored.has(name) || ancestorsOf(name).some((folder) => ignored.has(folder));
  };
  return { ignores };
}
