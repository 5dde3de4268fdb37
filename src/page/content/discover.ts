// Lists the files of a site's folders.

import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose, error, type Location, systemCode, warning } from "../../base/diagnostics.js";
import { gitignoreMatcher, globMatcher } from "../../base/globs.js";
import { composed, isEditorLeftover, isWithin, realPath, siteName, toPosix } from "../../base/paths.js";
import { locateKey } from "../../base/source.js";
import { compareText } from "../../base/text.js";
import { CONFIG_NAMES, type Config, LOCK_NAME } from "../../project/config/types.js";
import { dialectFoundIn } from "../../project/dialects/markers.js";
import { brokenLink, isReadable } from "../../project/input/files.js";
import { isSummary, PAGE_EXTENSION, UNDERSCORE_NAME } from "./addresses.js";

// Each matches a path with such a name anywhere in it, as in "a/.cache/b.md".
const DOT_NAME_OR_PACKAGES = /(?:^|\/)(?:\.|node_modules(?:\/|$))/;
const GIT_FOLDER = /(?:^|\/)\.git(?:\/|$)/i;
// The manifest and the workspace, at the top of the output folder.
const RESERVED_NAME = /^\.ssg-/i;

export interface FoundFile {
  /** The path below the folder that was searched. */
  path: string;
  /** The path from the site root. */
  source: string;
  /** The real, absolute path. */
  file: string;
  /** Whether a plugin made it, so that there is no such file. */
  isMade?: boolean;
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
  const prunes = (file: string): boolean =>
    DOT_NAME_OR_PACKAGES.test(file) || inside.some((other) => file === other || file.startsWith(`${other}/`));
  return { folder, prunes, skips: (file) => prunes(file) || isEditorLeftover(path.posix.basename(file)) };
}

export function scopesOf(config: Config): Record<"content" | "static" | "data" | "locales", Scope> {
  const { content, layouts, data, locales, static: statics } = config.folders;
  const ownFiles = [...CONFIG_NAMES, LOCK_NAME].map((name) => path.join(config.root, name));
  const inContent = sourceScope(config, content, [layouts, data, locales, statics, ...ownFiles]);
  const isIgnored = globMatcher([config.settings.ignore].flat());
  const { underscoreNames, skipped } = config.dialect;
  const isSkipped = gitignoreMatcher(skipped);
  const isPrivate = (name: string): boolean => underscoreNames === "skipped" && UNDERSCORE_NAME.test(name);
  const isOutput = (file: string): boolean => config.unreadable.some((out) => isWithin(out, path.join(statics, file)));
  const isNotStatic = (file: string): boolean => GIT_FOLDER.test(file) || RESERVED_NAME.test(file) || isOutput(file);
  return {
    content: {
      folder: content,
      // An ignored folder is entered, since an exception may name a file in it.
      prunes: (folder) => inContent.prunes(folder) || isPrivate(folder) || isSkipped(`${folder}/`),
      skips: (file) => inContent.skips(file) || isPrivate(file) || isSkipped(file) || isIgnored(composed(file)),
    },
    static: { folder: statics, prunes: isNotStatic, skips: isNotStatic, exactNames: true },
    data: sourceScope(config, data),
    locales: sourceScope(config, locales),
  };
}

export function discover(config: Config): Inventory {
  const scopes = scopesOf(config);
  const scans = [scopes.content, scopes.static, scopes.data, scopes.locales].map((scope) => scan(config, scope));
  const [content = [], statics = [], data = [], locales = []] = scans.map(({ files }) => files);
  const diagnostics = scans.flatMap((found) => found.diagnostics);
  if (!existsSync(config.folders.content)) diagnostics.push(noContent(config));
  else if (!content.some(isPage)) diagnostics.push(noPages(config));
  return {
    content,
    static: statics,
    data: data.filter((found) => /\.(?:json|ya?ml|toml)$/i.test(found.path)),
    locales: locales.filter((found) => /^[^/]+\.json$/i.test(found.path)),
    linkTargets: scans.flatMap((found) => found.linkTargets),
    diagnostics,
  };
}

function isPage(found: FoundFile): boolean {
  return PAGE_EXTENSION.test(found.path) && !isSummary(found.path);
}

function noContent({ root, folders, source, settings }: Config): Diagnostic {
  const name = siteName(root, folders.content);
  const at: Location = source?.text.includes("content") ? locateKey(source, "content") : { file: name };
  const hint = 'put your pages there, name another folder as "content" in the config, or run "ssg init"';
  const dialect = settings.dialect ? undefined : dialectFoundIn(root);
  return error(
    "no-content",
    at,
    `the content folder "${name}" does not exist`,
    dialect ? `to build the site that is here, add "dialect": "${dialect}" to the config` : hint,
  );
}

function noPages({ root, folders, settings }: Config): Diagnostic {
  const hint = settings.ignore.length
    ? 'see whether "ignore" in the config matches them all'
    : 'add a file such as index.md. Names that start with "." or "_" do not count';
  return warning("no-pages", { file: siteName(root, folders.content) }, "the content folder holds no page", hint);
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

  /** `entered` holds the symbolic links that led to this folder. */
  const walk = (folder: string, prefix: string, entered: string[]): void => {
    for (const entry of entriesOf(folder)) {
      const relative = prefix + entry.name;
      const file = folder + path.sep + entry.name;
      if (entry.isDirectory()) {
        if (!scope.prunes(relative)) walk(file, `${relative}/`, entered);
        continue;
      }
      if (scope.skips(relative)) continue;
      // Only a link can have led to a folder that holds the output.
      const isAllowed = !entered.length || isReadable(config, file);
      if (entry.isSymbolicLink()) followLink(relative, file, entered);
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

/** Under watch, a folder may be gone by the time that its turn comes. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (thrown) {
    if (systemCode(thrown) === "ENOENT") return [];
    throw thrown;
  }
}
