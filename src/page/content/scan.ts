// Lists the files below one folder.
import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose, error, systemCode, warning } from "../../base/diagnostics.js";
import { composed, isWithin, realPath, siteName } from "../../base/paths.js";
import { compareText } from "../../base/text.js";
import type { Config } from "../../project/config/types.js";
import type { GitIgnore } from "../../project/git/ignore.js";
import { brokenLink, isReadable } from "../../project/input/files.js";

export interface FoundFile {
  /** The path below the folder that was searched. */
  path: string;
  /** The path from the site root. */
  source: string;
  /** The real, absolute path. */
  file: string;
  /** Whether a plugin made it, so that there is no such file. */
  isMade?: boolean;
  /** The path that it has on disk, where the dialect has moved it. */
  movedFrom?: string;
}

/** A folder, and which of the paths below it count. */
export interface Scope {
  folder: string;
  skips(relativePath: string): boolean;
  /** Whether `skips` rejects all that is in this folder, so that it need not be entered. */
  prunes(relativePath: string): boolean;
  /** Whether names keep their accents' form on disk. */
  exactNames?: boolean;
}

export interface Scan {
  files: FoundFile[];
  /** The paths that git ignores. That of a folder, which has not been entered, ends in a slash. */
  ignored: string[];
  /** Where the symbolic links in the folder lead, whether anything is there or not. */
  linkTargets: string[];
  diagnostics: Diagnostic[];
}

/** With `git`, what that ignores is set apart. With `only`, one such path is listed after all. */
export function scan(config: Config, scope: Scope, { git, only }: { git?: GitIgnore; only?: string } = {}): Scan {
  const result: Scan = { files: [], ignored: [], linkTargets: [], diagnostics: [] };
  if (!existsSync(scope.folder)) return result;
  const folderName = siteName(config.root, scope.folder);
  const nameOf = (relative: string): string => (folderName === "." ? "" : `${folderName}/`) + composed(relative);
  const add = (relative: string, file: string): void => {
    result.files.push({ path: scope.exactNames ? relative : composed(relative), source: nameOf(relative), file });
  };

  const followLink = (relative: string, link: string, entered: string[]): void => {
    const target = realPath(link);
    const at = { file: nameOf(relative) };
    result.linkTargets.push(target);
    if (!existsSync(target)) {
      result.diagnostics.push(diagnose(brokenLink(at.file, target), at));
    } else if ([link, ...entered].some((inside) => isWithin(target, inside))) {
      const message = "this symbolic link loops to a folder above it, so it is skipped";
      result.diagnostics.push(warning("symlink-loop", at, message));
    } else if (!isReadable(config, target)) {
      const hint = 'to use a folder outside the site, add it to "snippets" in the config';
      result.diagnostics.push(error("outside-site", at, "this symbolic link leads outside the site's sources", hint));
    } else if (statSync(target).isDirectory()) {
      walk(target, `${relative}/`, [...entered, link]);
    } else if (statSync(target).isFile()) {
      add(relative, target);
    }
  };

  /** `entered` holds the symbolic links that led to this folder. */
  const walk = (folder: string, prefix: string, entered: string[]): void => {
    for (const entry of entriesOf(folder)) {
      const relative = prefix + entry.name;
      const file = folder + path.sep + entry.name;
      const isFolder = entry.isDirectory();
      if (only !== undefined && !isOnTheWay(relative, only)) continue;
      if (isFolder ? scope.prunes(relative) : scope.skips(relative)) continue;
      // An author who has made a symbolic link to a folder means to publish it, even if it was generated.
      if (!entered.length && git?.ignores(file, isFolder)) {
        result.ignored.push(isFolder ? `${relative}/` : relative);
        continue;
      }
      // Only a link can have led to a folder that holds the output.
      const isAllowed = !entered.length || isReadable(config, file);
      if (isFolder) walk(file, `${relative}/`, entered);
      else if (entry.isSymbolicLink()) followLink(relative, file, entered);
      else if (entry.isFile() && isAllowed) add(relative, file);
    }
  };

  try {
    walk(scope.folder, "", []);
  } catch (thrown) {
    const where = (thrown as NodeJS.ErrnoException).path ?? scope.folder;
    result.diagnostics.push(diagnose(thrown, { file: siteName(config.root, where) }));
  }
  result.files.sort((a, b) => compareText(a.path, b.path));
  return result;
}

/** Whether a path leads to `goal`, is it, or lies below it. */
function isOnTheWay(relative: string, goal: string): boolean {
  const [step, end] = [`${relative}/`, goal.endsWith("/") ? goal : `${goal}/`];
  return step.startsWith(end) || end.startsWith(step);
}

/** Under watch, a folder may be gone by the time that its turn comes. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (thrown) {
    if (systemCode(thrown) === "ENOENT") return [];
    throw thrown;
  }
}
