// Pages leave out an `import shop as sh` or a `from shop import carts` that the rest of the site has shown.
import { oncePer } from "../../../base/lazy.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import { type Audit, samplesOfToday } from "../rule.js";

const IMPORT = /^(?:from ([\w.]+) )?import ([\w., ]+)$/gm;
// `name = `, `for name in`, or a parameter of a def
const VARIABLE = /^[ \t]*(?:(\w+) ?[:=]|for (\w+) in |(?:async )?def \w+\((.*))/gm;

/** The names that the site only ever uses for one of the project's modules. */
export const usualModulesOf = oncePer(({ pages, packages }: Audit): Map<string, Entry> => {
  const samples = samplesOfToday(pages, ["python"]);
  const text = samples.map(({ statements }) => statements).join("\n");
  const variables = new Set([...text.matchAll(VARIABLE)].flatMap(([, ...names]) => names.join(" ").split(/\W+/)));
  const meanings = new Map<string, string | undefined>();
  for (const [, from, list = ""] of text.matchAll(IMPORT)) {
    for (const item of list.split(",")) {
      const [imported = "", alias] = item.trim().split(/ +as +/);
      const [first = ""] = imported.split(".");
      const name = alias ?? first;
      const module = from ? `${from}.${imported}` : alias ? imported : first;
      const isInDoubt = (meanings.has(name) && meanings.get(name) !== module) || (from && variables.has(name));
      meanings.set(name, isInDoubt ? undefined : module);
    }
  }
  const main = packages.all().find(({ language }) => language === "python");
  if (main && !meanings.has(main.name) && !variables.has(main.name)) meanings.set(main.name, main.name);
  const modules = new Map<string, Entry>();
  for (const [name, module] of meanings) {
    const entry = module && entryOf(packages.find(module, "python"));
    if (entry && entry.declaration.kind === "module") modules.set(name, entry);
  }
  return modules;
});
