// The packages of TypeScript and JavaScript: each package.json that has a name.
import path from "node:path";
import type { Package, PackageFiles } from "../model.js";
import { nearestAbove, stringsIn, tableAt } from "./manifests.js";

export function nodePackageIn(files: PackageFiles, folder: string): Package[] {
  const manifest = path.join(folder, "package.json");
  const table = tableAt(files, manifest);
  if (typeof table?.name !== "string" || !table.name) return [];
  // The top of a monorepo, or a site's own manifest, often has the name of a package that lies elsewhere.
  const hasEntry = ["exports", "main", "module", "types", "typings"].some((key) => key in table);
  if (!hasEntry && (table.private || table.workspaces)) return [];
  const { name } = table;
  const [version] = stringsIn(table.version);
  return [{ language: "typescript", name, importPath: name, path: folder, root: folder, manifest, version }];
}

export function namedNodePackage(files: PackageFiles, name: string, place: string): Package[] {
  const kind = files.kindOf(place);
  if (!kind) return [];
  if (path.basename(place) === "package.json") return namedNodePackage(files, name, path.dirname(place));
  const folder = kind === "folder" ? place : path.dirname(place);
  const manifest = nearestAbove(files, folder, "package.json");
  const root = manifest ? path.dirname(manifest) : folder;
  return [{ language: "typescript", name, importPath: name, path: place, root, manifest }];
}
