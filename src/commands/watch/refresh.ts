// Brings a site's inputs up to date with changed paths, listing its folders again only when files come or go.
import path from "node:path";
import { cached, cachedFor } from "../../base/lazy.js";
import { composed, isWithin, toPosix } from "../../base/paths.js";
import { type Inventory, type Scope, scopesOf } from "../../page/content/discover.js";
import { isQuestion } from "../../page/reader/reader.js";
import { kindAt } from "../../project/input/files.js";
import type { Inputs } from "../../site/build/inputs.js";
import { isTouched, type Touched } from "./dependents.js";

interface Known {
  /** Every listed file, with the paths that it has in the content folder. */
  files: Map<string, string[]>;
  folders: Set<string>;
  scopes: Scope[];
}

export async function refresh(inputs: Inputs, changed: Iterable<string>): Promise<Touched> {
  const paths = Array.from(changed, (file) => path.resolve(file));
  // A page that has listed a folder depends on its path with a separator at the end.
  const listings = paths
    .filter((file) => !inputs.files.isListedAsItIs(file))
    .map((file) => path.dirname(file) + path.sep);
  const folders = paths.filter((file) => inputs.files.forget(file)).map(composed);
  const touched = { paths: new Set([...paths, ...listings].map(composed)), folders };
  const known = cachedFor(inputs.inventory, "known files", () => index(inputs));
  const isRelisted = paths.some((file) => altersInventory(file, known, inputs.inventory));
  const retitled = new Set<string>();
  for (const [contentPath, dependencies] of inputs.titleDependencies) {
    if ([...dependencies].some((one) => (isQuestion(one) ? isRelisted : isTouched(touched, one))))
      retitled.add(contentPath);
  }
  if (isRelisted) inputs.rediscover((found) => retitled.has(found.path) || isTouched(touched, composed(found.file)));
  else inputs.reload(new Set([...retitled, ...paths.flatMap((file) => known.files.get(file) ?? [])]));
  await inputs.settle();
  return touched;
}

function index({ inventory, config }: Inputs): Known {
  const known: Known = { files: new Map(), folders: new Set(), scopes: Object.values(scopesOf(config)) };
  for (const list of [inventory.content, inventory.static, inventory.data, inventory.locales]) {
    for (const { file, path: below } of list) {
      cached(known.files, file, () => []).push(...(list === inventory.content ? [below] : []));
      for (let folder = path.dirname(file); !known.folders.has(folder); folder = path.dirname(folder))
        known.folders.add(folder);
    }
  }
  return known;
}

function altersInventory(file: string, { files, folders, scopes }: Known, inventory: Inventory): boolean {
  if (inventory.isOutdatedBy(file)) return true;
  const kind = kindAt(file);
  if (files.has(file)) return kind !== "file";
  // Any change may have mended a fault, or be somewhere along a symbolic link.
  if (folders.has(file) || inventory.linkTargets.length || inventory.diagnostics.length) return true;
  return scopes.some(
    ({ folder, skips }) =>
      isWithin(file, folder) || (kind && isWithin(folder, file) && !skips(toPosix(path.relative(folder, file)))),
  );
}
