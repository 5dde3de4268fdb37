// The parameters of an entry as its callers see them.
import type { Parameter, Signature } from "../../code/packages/declarations.js";
import { entryOf } from "../../code/packages/language.js";
import type { Entry } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";
import type { Options } from "./options.js";

/** The `__init__` of a Python class, its own or one that it inherits. */
export function initOf(packages: Packages, entry: Entry): Entry | undefined {
  if (entry.declaration.kind !== "class" || entry.package.language !== "python") return undefined;
  return entryOf(packages.member(entry, "__init__"));
}

/** Without a Python method's `self` or `cls`. */
export function givenParameters({ package: found, declaration }: Entry, { parameters }: Signature): Parameter[] {
  const isBound =
    found.language === "python" && declaration.kind === "method" && !declaration.labels.includes("staticmethod");
  return isBound && parameters[0]?.kind !== "rest" ? parameters.slice(1) : parameters;
}

/** Those of a function, or of the `__init__` that is merged into a class. */
export function parametersOf(
  packages: Packages,
  entry: Entry,
  { mergesInit }: Pick<Options, "mergesInit">,
): Parameter[] {
  const callable = (mergesInit ? initOf(packages, entry) : undefined) ?? entry;
  const { signature } = callable.declaration;
  return signature ? givenParameters(callable, signature) : [];
}
