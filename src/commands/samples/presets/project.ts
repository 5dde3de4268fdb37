// The project around a site, whose own packages its samples may import.
import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { foldersUpFrom, isWithin } from "../../../base/paths.js";
import { packageFiles, placesOf } from "../../../code/packages/files.js";
import { Finder } from "../../../code/packages/find/finder.js";
import type { Package, PackageFiles, PackageLanguage } from "../../../code/packages/model.js";
import type { Config } from "../../../project/config/types.js";
import { repositoryOf } from "../../../project/git/settings.js";
import { kindAt, SourceFiles } from "../../../project/input/files.js";

/** The site's root and, if that lies in a repository, the folders up to its top. */
export function projectFolders({ root }: Config): string[] {
  const top = repositoryOf(root) ?? root;
  return foldersUpFrom(root).filter((folder) => isWithin(top, folder));
}

/** The nearest file or folder of that name among the project's folders. */
export function nearestInProject(config: Config, name: string): string | undefined {
  return projectFolders(config)
    .map((folder) => path.join(folder, name))
    .find((file) => kindAt(file));
}

/** Samples are not confined to the site as pages are, so a site in docs/ finds the package beside that. */
export function ownPackages(config: Config, language: PackageLanguage): { packages: Package[]; files: PackageFiles } {
  const widened = { ...config, readable: [...config.readable, ...projectFolders(config)] };
  const places = placesOf(widened);
  const files = packageFiles(new SourceFiles(widened), places);
  return { packages: new Finder(files, places).all().filter((one) => one.language === language), files };
}

/** On Windows it is a junction, which needs no special right. */
export function linkFolder(link: string, target: string): void {
  mkdirSync(path.dirname(link), { recursive: true });
  symlinkSync(target, link, "junction");
}
