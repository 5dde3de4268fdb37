// The parameters of an entry as its callers see them.
import type { Parameter, Signature } from "../../code/packages/declarations.js";
import { type Entry, entryOf } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";

/** What a call of a Python class runs: the `__init__` or else the `__new__` of the nearest class that has one. */
export function initOf(packages: Packages, entry: Entry): Entry | undefined {
  if (entry.declaration.kind !== "class" || entry.package.language !== "python") return undefined;
  const init = entryOf(packages.member(entry, "__init__"));
  const made = init?.parent?.canonical === entry.canonical ? undefined : entryOf(packages.member(entry, "__new__"));
  if (!made) return init;
  const ancestors = packages.ancestors(entry);
  // An enum's makes its members, and a call only looks one up.
  if (ancestors.some((base) => base.is === "unknown" && base.foreign?.startsWith("enum."))) return init;
  const order = [entry, ...ancestors.map(entryOf)].map((type) => type?.canonical);
  return init && order.indexOf(init.parent?.canonical) <= order.indexOf(made.parent?.canonical) ? init : made;
}

/** Without a Python method's `self` or `cls`. */
export function givenParameters({ package: found, declaration }: Entry, { parameters }: Signature): Parameter[] {
  const isBound =
    found.language === "python" && declaration.kind === "method" && !declaration.labels.includes("staticmethod");
  return isBound && parameters[0]?.kind !== "rest" ? parameters.slice(1) : parameters;
}

/** Those of a function, or of the `__init__` that is merged into a class. */
export function parametersOf(packages: Packages, entry: Entry, mergesInit: boolean): Parameter[] {
  const callable = (mergesInit ? initOf(packages, entry) : undefined) ?? entry;
  const { signature } = callable.declaration;
  return signature ? givenParameters(callable, signature) : [];
}
