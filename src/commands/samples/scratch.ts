// Presets run fences that nobody has marked, so they run in a copy of the project. A run makes one, if a preset asks.
import { constants, copyFileSync, lstatSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { type Diagnostic, systemCode, warning } from "../../base/diagnostics.js";
import { foldersUpFrom, isWithin, realPath, siteName, toPosix } from "../../base/paths.js";
import { newTemporaryFolder, removeTemporaryFolder } from "../../base/temporary.js";
import { count } from "../../base/text.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";
import { linkFolder, projectFolders } from "./presets/project.js";
import { makeHome } from "./presets/shell/home.js";

/** Without .git, a sample cannot commit. */
const LEFT_OUT = [".git", "__pycache__"];
/** These mark a folder that a tool has filled: a Python environment, Cargo's target, a cache. */
const SIGNS_OF_TOOLS = ["pyvenv.cfg", "CACHEDIR.TAG", "conda-meta"];
/** What is copied at most. A small file costs about as much time as one of this size. */
const MOST_BYTES = 500_000_000;
const BYTES_A_FILE = 10_000;

/** The folders that hold a copy now. Below one, a file has its whole path. */
const copies = new Set<string>();

let home: Record<string, string> | undefined;

/** The variables that give a preset's samples a home of their own. What they have downloaded before stays in reach. */
export function homeOfPresets(): Record<string, string> {
  home ??= makeHome(newTemporaryFolder());
  return { ...home, XDG_CACHE_HOME: process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache") };
}

/** A program's output, with the paths that it would have printed in the project itself. */
export function withRealPaths(text: string): string {
  let real = home?.HOME ? text.replaceAll(home.HOME, homedir()) : text;
  for (const copy of copies) {
    const drive = path.parse(copy).root.slice(0, -1);
    for (const spelling of [copy.replaceAll("\\", "\\\\"), copy, toPosix(copy)])
      real = real.replaceAll(spelling, drive);
  }
  return real;
}

export class ScratchCopy {
  private folder: string | undefined;
  private readonly tops: string[] = [];
  private bytes = 0;
  /** What was too large, and is linked. */
  private readonly uncopied: string[] = [];

  constructor(private readonly config: Config) {}

  /** The copy of a folder, with all the project around it. */
  pathOf(folder: string): string {
    this.folder ??= newTemporaryFolder();
    copies.add(this.folder);
    const top =
      [projectFolders(this.config).at(-1), this.config.folders.content].find((one) => one && isWithin(one, folder)) ??
      folder;
    if (!this.tops.some((copied) => isWithin(copied, folder))) {
      this.tops.push(top);
      this.copyFolder(top);
      // Node looks for dependencies in every folder further up.
      for (const modules of foldersUpFrom(top).map((above) => path.join(above, "node_modules"))) {
        if (kindAt(modules) && !kindAt(this.inCopy(modules))) linkFolder(this.inCopy(modules), modules);
      }
    }
    // A page that a plugin makes may have no folder.
    mkdirSync(this.inCopy(folder), { recursive: true });
    return this.inCopy(folder);
  }

  remove(): void {
    if (!this.folder) return;
    copies.delete(this.folder);
    removeTemporaryFolder(this.folder);
  }

  warnings(): Diagnostic[] {
    const { root, settings } = this.config;
    const [first, ...others] = this.uncopied.map((file) => siteName(root, file));
    if (!first) return [];
    const more = others.length ? ` and ${count(others.length, "more path")}` : "";
    const message = `the project is too large to copy, so a sample that writes to this${more} changes the real files`;
    return withoutSilenced([warning("not-copied", { file: first }, message)], settings);
  }

  private inCopy(file: string): string {
    return path.join(this.folder ?? "", path.relative(path.parse(file).root, file));
  }

  private copyFolder(folder: string): void {
    const names = readdirSync(folder);
    const isOfTools = path.basename(folder) === "node_modules" || SIGNS_OF_TOOLS.some((sign) => names.includes(sign));
    if (isOfTools && !this.holdsPages(folder)) {
      linkFolder(this.inCopy(folder), folder);
      return;
    }
    mkdirSync(this.inCopy(folder), { recursive: true });
    for (const file of names.flatMap((name) => (LEFT_OUT.includes(name) ? [] : path.join(folder, name)))) {
      try {
        if (file !== this.folder) this.copy(file);
      } catch (thrown) {
        // A sample could not read it either.
        if (!["EACCES", "EPERM", "ENOENT", "EEXIST"].includes(systemCode(thrown) ?? "")) throw thrown;
      }
    }
  }

  private copy(file: string): void {
    const stats = lstatSync(file);
    const size = Math.max(stats.size, BYTES_A_FILE);
    if (stats.isSymbolicLink()) {
      const target = realPath(file);
      const isCopied = this.tops.some((top) => isWithin(top, target));
      const goal = isCopied ? this.inCopy(target) : target;
      symlinkSync(goal, this.inCopy(file), kindAt(target) === "file" ? "file" : "junction");
    } else if (this.bytes + size > MOST_BYTES && !this.holdsPages(file)) {
      this.uncopied.push(file);
      symlinkSync(file, this.inCopy(file), stats.isDirectory() ? "junction" : "file");
    } else if (stats.isDirectory()) {
      this.copyFolder(file);
    } else if (stats.isFile()) {
      this.bytes += size;
      copyFileSync(file, this.inCopy(file), constants.COPYFILE_FICLONE);
    }
  }

  private holdsPages(folder: string): boolean {
    return isWithin(folder, this.config.folders.content);
  }
}
