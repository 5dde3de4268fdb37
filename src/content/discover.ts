// Lists the files of a site's folders.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose, error, warning } from "../base/diagnostics.js";
import { globMatcher } from "../base/globs.js";
import { lazy } from "../base/lazy.js";
import { composed, isEditorLeftover, isWithin, realPath, siteName, toPosix } from "../base/paths.js";
import { locateKey } from "../base/source.js";
import { compareText } from "../base/text.js";
import { CONFIG_NAMES, type Config, LOCK_NAME } from "../config/types.js";
import { brokenLink, isReadable } from "../input/files.js";

const fastGlob = lazy<typeof import("fast-glob")>("fast-glob");

export interface FoundFile {
  /** The path below the folder that was searched. */
  path: string;
  /** The path from the site root. */
  source: string;
  /** The real, absolute path. */
  file: string;
}

/** A folder, and which of the paths below it count. */
export interface Scope {
  folder: string;
  skips(relativePath: string): boolean;
  /** Globs for folders that `skips` rejects anyway, so that they are not even entered. */
  prune: string[];
  /** Whether names keep their accents' form on disk. */
  exactNames?: boolean;
}

export interface Scan {
  files: FoundFile[];
  /** Where the symbolic links in the folder lead, whether anything is there or not. */
  linkTargets: string[];
  diagnostics: Diagnostic[];
}

export interface Inventory {
  content: FoundFile[];
  static: FoundFile[];
  data: FoundFile[];
  locales: FoundFile[];
  linkTargets: string[];
  diagnostics: Diagnostic[];
}

/** A folder of sources: dot names, node_modules, editors' leftovers and the output do not count. */
export function sourceScope(config: Config, folder: string, alsoSkipped: readonly string[] = []): Scope {
  const inside = [...config.unreadable, ...alsoSkipped]
    .filter((other) => other !== folder && isWithin(folder, other))
    .map((other) => toPosix(path.relative(folder, other)));
  return {
    folder,
    prune: ["**/.*/**", "**/node_modules/**", ...inside.map((other) => `${fastGlob().escapePath(other)}/**`)],
    skips: (file) =>
      /(?:^|\/)(?:\.|node_modules(?:\/|$))/.test(file) ||
      isEditorLeftover(path.posix.basename(file)) ||
      inside.some((other) => file === other || file.startsWith(`${other}/`)),
  };
}

export function scopesOf(config: Config): Record<"content" | "static" | "data" | "locales", Scope> {
  const { content, layouts, data, locales, static: statics } = config.folders;
  const ownFiles = [...CONFIG_NAMES, LOCK_NAME].map((name) => path.join(config.root, name));
  const inContent = sourceScope(config, content, [layouts, data, locales, statics, ...ownFiles]);
  const isIgnored = globMatcher([config.settings.ignore].flat());
  const isOutput = (file: string): boolean => config.unreadable.some((out) => isWithin(out, path.join(statics, file)));
  return {
    content: {
      folder: content,
      prune: [...inContent.prune, "**/_*/**"],
      skips: (file) => inContent.skips(file) || /(?:^|\/)_/.test(file) || isIgnored(composed(file)),
    },
    static: {
      folder: statics,
      prune: ["**/.git/**"],
      skips: (file) => /(?:^|\/)\.git(?:\/|$)|^\.ssg-/i.test(file) || isOutput(file),
      exactNames: true,
    },
    data: sourceScope(config, data),
    locales: sourceScope(config, locales),
  };
}

export function discover(config: Config): Inventory {
  const scopes = scopesOf(config);
  const scans = [scopes.content, scopes.static, scopes.data, scopes.locales].map((scope) => scan(config, scope));
  const [content = [], statics = [], data = [], locales = []] = scans.map(({ files }) => files);
  const diagnostics = scans.flatMap((found) => found.diagnostics);
  if (!existsSync(config.folders.content)) {
    const name = siteName(config.root, config.folders.content);
    const at = config.source?.text.includes("content") ? locateKey(config.source, "content") : { file: name };
    const hint = 'put your pages there, name another folder as "content" in the config, or run "ssg init"';
    diagnostics.push(error("no-content", at, `the content folder "${name}" does not exist`, hint));
  }
  return {
    content,
    static: statics,
    data: data.filter((found) => /\.(?:json|ya?ml|toml)$/i.test(found.path)),
    locales: locales.filter((found) => /^[^/]+\.json$/i.test(found.path)),
    linkTargets: scans.flatMap((found) => found.linkTargets),
    diagnostics,
  };
}

export function scan(config: Config, scope: Scope): Scan {
  const result: Scan = { files: [], linkTargets: [], diagnostics: [] };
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
      result.diagnostics.push(
        warning("symlink-loop", at, "this symbolic link loops to a folder above it, so it is skipped"),
      );
    } else if (!isReadable(config, target)) {
      const hint = 'to use a folder outside the site, add it to "snippets" in the config';
      result.diagnostics.push(error("outside-site", at, "this symbolic link leads outside the site's sources", hint));
    } else if (statSync(target).isDirectory()) {
      walk(target, `${relative}/`, [...entered, link]);
    } else if (statSync(target).isFile()) {
      add(relative, target);
    }
  };

  const walk = (folder: string, prefix: string, entered: string[]): void => {
    const options = { cwd: folder, dot: true, onlyFiles: false, followSymbolicLinks: false };
    const entries = fastGlob().sync("**", {
      ...options,
      objectMode: true,
      unique: false,
      ignore: prefix ? [] : scope.prune,
    });
    for (const { path: below, dirent } of entries) {
      if (dirent.isDirectory() || scope.skips(prefix + below)) continue;
      const file = path.sep === "/" ? `${folder}/${below}` : path.join(folder, below);
      if (dirent.isSymbolicLink()) followLink(prefix + below, file, entered);
      else if (dirent.isFile() && (!prefix || isReadable(config, file))) add(prefix + below, file);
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
