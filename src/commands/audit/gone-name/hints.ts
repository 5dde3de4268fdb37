// What to write in place of a name that is gone: where it now is, or the nearest name.
import { listSome, nearest, sortedBy } from "../../../base/text.js";
import { type Entry, entryOf, type Package } from "../../../code/packages/model.js";
import type { Packages } from "../../../code/packages/packages.js";
import { pythonModuleOf } from "../../../code/packages/search.js";
import { isOneSlipFrom } from "../misspelt/likeness.js";
import { wordsOf } from "./meant.js";

const MOST_LISTED = 12;

export function hintFor(packages: Packages, owner: Entry, name: string, isModule: boolean): string {
  const home = owner.declaration.kind === "module" ? homeOf(packages, owner, name, isModule) : undefined;
  const names = namesIn(packages, owner, isModule);
  const near = guessAt(name, names);
  if (home) return `it is now in ${home}${near ? `; or ${near}` : ""}`;
  if (near) return near;
  const isShort = names.length > 0 && names.length <= MOST_LISTED;
  return isShort ? `it has ${listSome(names, MOST_LISTED)}` : `nothing in ${owner.path} has a name like it`;
}

/** A slip of the pen, or a word more or less: `Client` and `AsyncClient`. A name that is only a little alike is no guess. */
export function guessAt(name: string, names: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[_-]/g, "");
  const isSlip = (other: string): boolean =>
    plain(other) === plain(name) || isOneSlipFrom(plain(name), plain(other), 2);
  const isMostOf = (part: string[], whole: string[]): boolean =>
    part.length * 2 >= whole.length && part.every((word) => whole.includes(word));
  const sharesWords = (other: string): boolean =>
    isMostOf(wordsOf(name), wordsOf(other)) || isMostOf(wordsOf(other), wordsOf(name));
  const [first, second] = names.filter(sharesWords);
  const guess = names.find(isSlip) ?? (second ? nearest(name, names.filter(sharesWords))[0] : first);
  return guess && `did you mean "${guess}"?`;
}

function namesIn(packages: Packages, owner: Entry, isModule: boolean): string[] {
  const found = owner.package;
  if (isModule && found.language === "typescript")
    return packages
      .entryPoints(found)
      .flatMap((one) => (one === found.importPath ? [] : one.replace(found.importPath, ".")));
  return [...packages.members(owner), ...packages.inherited(owner)]
    .filter(({ isPublic, origin }) => isPublic && (!isModule || origin === "submodule"))
    .map(({ name }) => name);
}

/** The module with the shortest public name that offers the name, in the same package if there is one. */
function homeOf(packages: Packages, owner: Entry, name: string, isModule: boolean): string | undefined {
  const { language } = owner.package;
  const others = packages.all().filter((found) => found.language === language && found !== owner.package);
  if (language === "go") return homeInGo(packages, others, name);
  for (const found of [owner.package, ...others]) {
    const candidates = sortedBy(new Set(modulesWith(packages, found, name)), rank);
    const home = candidates.find((specifier) => {
      const module = entryOf(packages.imported(specifier, language));
      const member = module && packages.members(module).find((one) => one.name === name);
      if (isModule) return member?.origin === "submodule";
      // What a module declares and leaves out of __all__ can be imported all the same.
      return member?.isPublic || (language === "python" && member?.origin === "declared");
    });
    if (home) return home;
  }
  return undefined;
}

/** Many packages have a New or a Config of their own, so only a name of several words that one package has counts. */
function homeInGo(packages: Packages, others: readonly Package[], name: string): string | undefined {
  if (!/.\p{Lu}/u.test(name)) return undefined;
  const declares = new RegExp(`^(?:func |type |var |const |\t)${name}\\b`, "m");
  const homes = others
    .filter((found) => !found.importPath.includes("/internal"))
    .filter((found) => packages.sources(found).some(({ text }) => declares.test(text)))
    .filter((found) => packages.find(`${found.importPath}.${name}`, "go").is === "there");
  return homes.length === 1 ? homes[0]?.importPath : undefined;
}

/** The modules that may offer a name, by their text. */
function modulesWith(packages: Packages, found: Package, name: string): string[] {
  const sources = packages.sources(found);
  const mentioning = sources.filter(({ text }) => text.includes(name));
  if (found.language !== "python") return mentioning.length ? packages.entryPoints(found) : [];
  const declares = new RegExp(`^ {0,4}(?:class |def |async def )?${name} ?[(:=[]`, "m");
  const isNamed = (module: string): boolean => module.endsWith(`.${name}`);
  const modules = [
    ...mentioning.filter(({ text }) => declares.test(text)).map(({ path }) => pythonModuleOf(found, path)),
    ...sources.map(({ path }) => pythonModuleOf(found, path)).filter(isNamed),
  ];
  return modules.flatMap((module) => module.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")));
}

function rank(specifier: string): string {
  const isPrivate = specifier.includes("._");
  return `${Number(isPrivate)}${String(specifier.split(/[./]/).length).padStart(2, "0")}${specifier}`;
}
