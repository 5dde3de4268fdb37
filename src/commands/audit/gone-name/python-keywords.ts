// The keyword arguments of a call, against the parameters of what it calls.
import type { Node } from "@vscode/tree-sitter-wasm";
import { listSome } from "../../../base/text.js";
import type { Declaration, Parameter } from "../../../code/packages/declarations.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import type { Packages } from "../../../code/packages/packages.js";
import { isBareBase, isRemade } from "../../../code/packages/python/classes.js";
import { partsOf } from "../../../code/symbols/trees.js";
import type { Findings } from "./findings.js";
import { guessAt } from "./hints.js";

/** Any other decorator may take arguments of its own, such as a parameter's old name. */
const KEEPS_PARAMETERS =
  /^(?:\w+\.)?(?:(?:static|class|abstract)method|(?:async)?contextmanager|(?:lru_)?cache|overload|override|final|deprecated)(?:\(|$)/;

export function checkKeywords(call: Node, callee: Entry, findings: Findings): void {
  const list = call.childForFieldName("arguments");
  const keywords = partsOf(list).filter(({ type }) => type === "keyword_argument");
  const parameters = keywords.length && !list?.hasError ? parametersOf(findings.packages, callee) : undefined;
  if (!parameters || parameters.some(({ kind }) => kind === "keywords")) return;
  const names = parameters
    .filter(({ kind, name }) => (kind === "either" || kind === "keyword") && name !== "self" && name !== "cls")
    .map(({ name }) => name);
  const all = names.length ? `it takes ${listSome([...new Set(names)], 20)}` : "it takes no keyword argument";
  for (const keyword of keywords) {
    const name = keyword.firstNamedChild?.text ?? "";
    findings.names++;
    // A page may show a signature as if it were a call, with its positional parameters' defaults.
    if (parameters.some((parameter) => parameter.name === name)) continue;
    const hint = (): string => guessAt(name, names) ?? all;
    findings.report(keyword.startPosition, callee.package, name, `${callee.path}() has no parameter "${name}"`, hint);
  }
}

/** The class, if calling it is sure to give an object of it, and entering that in a `with` does too. */
export function instanceMadeBy(packages: Packages, type: Entry, isEntered = false): Entry | undefined {
  if (type.declaration.kind !== "class" || !ownLineOf(packages, type)) return undefined;
  if (!isEntered) return type;
  const enter = ["__enter__", "__aenter__"].map((name) => entryOf(packages.member(type, name))).find(Boolean);
  const { returns, parameters } = enter?.declaration.signature ?? {};
  const itself = ["Self", "typing.Self", type.declaration.name, parameters?.[0]?.type];
  return returns && itself.includes(returns.replace(/["']/g, "")) ? type : undefined;
}

/** Those of all its overloads, or undefined where the source does not settle them. */
export function parametersOf(packages: Packages, callee: Entry): Parameter[] | undefined {
  const declaration = callee.declaration.kind === "class" ? initOf(packages, callee) : callee.declaration;
  const { signature, overloads = [], decorators = [], hasRivals } = declaration ?? {};
  if (!signature || hasRivals || !decorators.every((text) => KEEPS_PARAMETERS.test(text))) return undefined;
  const { parent } = callee;
  if (declaration?.kind === "method" && parent?.declaration.kind === "class" && isRemade(parent.declaration))
    return undefined;
  return [signature, ...overloads].flatMap(({ parameters }) => parameters);
}

function initOf(packages: Packages, type: Entry): Declaration | undefined {
  const line = ownLineOf(packages, type);
  const init = line && entryOf(packages.member(type, "__init__"));
  const isSettled = line?.some(({ canonical }) => canonical === init?.parent?.canonical);
  // A dataclass also takes the fields of a base that ssg cannot see.
  const isWhole =
    init?.declaration.span || packages.ancestors(type).every((one) => one.is === "there" || isBareBase(one));
  return isSettled && isWhole ? init?.declaration : undefined;
}

/**
 * A class and its ancestors up to the first of another project. It is undefined where one of them takes a hand in
 * making objects, and where another project's class may bring a metaclass that does.
 */
function ownLineOf(packages: Packages, type: Entry): Entry[] | undefined {
  const ancestors = packages.ancestors(type).filter((ancestor) => !isBareBase(ancestor));
  const own = [type, ...ancestors.flatMap((ancestor) => entryOf(ancestor) ?? [])];
  const intervenes = ({ declaration }: Entry): boolean =>
    isRemade(declaration) || declaration.members.some(({ name }) => name === "__new__");
  const isPlain = ancestors.every(
    (one) => one.is === "there" || (one.is === "unknown" && one.foreign?.startsWith("builtins.")),
  );
  if (own.some(intervenes) || !isPlain) return undefined;
  const firstForeign = ancestors.findIndex(({ is }) => is !== "there");
  return firstForeign < 0 ? own : own.slice(0, firstForeign + 1);
}
