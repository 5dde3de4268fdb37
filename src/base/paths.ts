// Paths on disk, and the slash-separated paths of a site.
import { readlinkSync, realpathSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { unlessThrown } from "./diagnostics.js";

export const PACKAGE_FOLDER: string = path.resolve(fileURLToPath(new URL("../..", import.meta.url)));
export const THEME_FOLDER: string = path.join(PACKAGE_FOLDER, "theme");

/** Whether `file` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, file: string): boolean {
  if (!file.startsWith(folder)) return false;
  return file.length === folder.length || file[folder.length] === path.sep || folder.endsWith(path.sep);
}

export function toPosix(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

/** One spelling for accents, whether a file system composes them or not. */
export function composed(text: string): string {
  return /[^ -~]/.test(text) ? text.normalize("NFC") : text;
}

/** A path as messages and pages show it: from the site root, with slashes. */
export function siteName(root: string, file: string): string {
  const isBelow = file[root.length] === path.sep && file.startsWith(root);
  return composed(toPosix(isBelow ? file.slice(root.length + 1) : path.relative(root, file))) || ".";
}

/** Resolves symbolic links in a path whose end need not exist, dangling links included. */
export function realPath(file: string, linksLeft = 40): string {
  try {
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    if (parent === file) return file;
    const inRealParent = path.join(realPath(parent, linksLeft), path.basename(file));
    const goal = linksLeft > 0 ? unlessThrown(() => readlinkSync(inRealParent)) : undefined;

    return goal ? realPath(path.resolve(path.dirname(inRealParent), goal), linksLeft - 1) : inRealParent;
  }
}

/** A folder on disk and those above it, the nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The folder of a site path, with its slash: "a/b/" for "a/b/c.md", "" for "c.md". */
export function folderOf(file: string): string {
  return file.slice(0, file.lastIndexOf("/") + 1);
}

/** The folders above a site path, outermost first: "a", "a/b". */
export function ancestorsOf(file: string): string[] {
  const ancestors: string[] = [];
  for (let end = file.indexOf("/"); end >= 0; end = file.indexOf("/", end + 1)) ancestors.push(file.slice(0, end));
  return ancestors;
}

export function withoutExtension(file: string): string {
  return file.replace(/\.[^./]*$/, "");
}

const EDITORS_LEFTOVERS = [
  /~$/, // a backup: a.md~
  /^#.*#$|^\.#/, // Emacs: #a.md#, .#a.md
  /^\..*\.sw[a-p]$/, // Vim: .a.md.swp
  /___jb_(?:tmp|old)___$/, // JetBrains
  /\.crswap$/, // editors that run in Chrome
  /[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+(?:\.\w+)?$/, // git mergetool: a_BASE_4711.md
  /\.sync-conflict-\d{8}-| \([^()]*conflicted copy[^()]*\)/, // Syncthing, Dropbox and Nextcloud
];

/** Whether a name is one of the backup, lock or swap files that editors leave about. */
export function isEditorLeftover(name: string): boolean {
  return EDITORS_LEFTOVERS.some((pattern) => pattern.test(name));
}
