// All that a package of the project offers to its users.
import { oncePer } from "../../base/lazy.js";
import { type Entry, entryOf, type Package } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";

/** Each comes once, under its shortest name. It may throw GrammarNeeded. */
export const publicEntries = oncePer((found: Package, packages: Packages): Entry[] => {
  const entries = new Map<string, Entry>();
  const add = (entry: Entry | undefined): void => {
    if (entry?.package === found && !entries.has(entry.canonical)) entries.set(entry.canonical, entry);
  };
  for (const specifier of packages.entryPoints(found)) add(entryOf(packages.imported(specifier, found.language)));
  // The loop also comes to what it adds.
  for (const entry of entries.values()) {
    if (entry.declaration.signature) continue;
    for (const { name, isPublic, resolve } of packages.members(entry)) {
      if (isPublic || /^__\w+__$/.test(name)) add(entryOf(resolve()));
    }
  }
  return [...entries.values()];
});
