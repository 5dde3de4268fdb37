// Python's samples: imports, `shop.Name`, and keyword arguments.
import type { Node } from "@vscode/tree-sitter-wasm";
import { oncePer } from "../../../base/lazy.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import { importsOf } from "../../../code/packages/python/statements.js";
import { childText, descendantsOf, type MaybeNode, partsOf } from "../../../code/symbols/trees.js";
import type { Page } from "../read-page.js";
import type { Audit, Rule } from "../rule.js";
import { type Binding, bindingsIn } from "../scopes.js";
import { treeOf } from "../trees.js";
import { type Findings, packageRule } from "./findings.js";
import { usualModulesOf } from "./python-habits.js";
import { checkKeywords, instanceMadeBy } from "./python-keywords.js";

/** What a name in a sample stands for: a thing of the project's, or an object of one of its classes. */
export interface Meaning {
  entry: Entry;
  isInstance: boolean;
}

type Names = Map<string, Meaning>;

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** A name that one sample imports goes on to the next of its page. */
const namesOf = oncePer(
  (_: Page, audit: Audit): Names =>
    new Map([...usualModulesOf(audit)].map(([name, entry]) => [name, { entry, isInstance: false }])),
);

const CATCHES_A_GONE_NAME = /\b(?:ImportError|ModuleNotFoundError|AttributeError|TypeError)\b/;

export const pythonNames: Rule = packageRule("gone-name", ["python"], (findings) => {
  const { sample, page, audit, packages } = findings;
  const own = new Set(packages.all().flatMap(({ language, name }) => (language === "python" ? name : [])));
  // A block of reStructuredText is only presumed to be Python, and may be a command.
  if (!own.size || (!sample.label && !sample.isSession && !sample.isQuoted && treeOf(sample).hasError)) return;
  const names = namesOf(page, audit);
  if (sample.statements.match(WORD)?.some((word) => own.has(word) || names.has(word)))
    check(treeOf(sample), names, findings);
});

/** `names` are the page's, which this sample adds to and takes from. */
function check(root: Node, names: Names, findings: Findings): void {
  const imported = descendantsOf(root, "import_statement", "import_from_statement").flatMap((one) =>
    checkImport(one, names, findings),
  );
  for (const [name, entry] of imported) {
    const isAmbiguous = imported.some(([other, its]) => other === name && its?.canonical !== entry?.canonical);
    if (entry && !isAmbiguous) names.set(name, { entry, isInstance: false });
    else names.delete(name);
  }
  const bindings = bindingsIn(root, "python").filter(({ declaration }) => !declaration.type.startsWith("import"));
  for (const { name } of bindings) names.delete(name.text);
  for (const binding of bindings) {
    const { name, declaration } = binding;
    const called = meaningOf(callBoundBy(binding)?.childForFieldName("function"), names, findings);
    if (!called || called.isInstance || bindings.some((other) => other !== binding && other.name.text === name.text))
      continue;
    const entry = instanceMadeBy(findings.packages, called.entry, declaration.type === "as_pattern");
    if (entry) names.set(name.text, { entry, isInstance: true });
  }
  for (const node of descendantsOf(root, "attribute", "call")) {
    if (node.type === "attribute") {
      if (node.parent?.type !== "attribute")
        meaningOf(isOverwritten(node) ? node.firstNamedChild : node, names, findings, true);
      continue;
    }
    const callee = meaningOf(node.childForFieldName("function"), names, findings);
    if (callee && !callee.isInstance && !isExpectedToFail(node)) checkKeywords(node, callee.entry, findings);
  }
  // The next sample's `client` may well be another's, which the page does not show.
  for (const { name } of bindings) names.delete(name.text);
}

/** Checks a statement, and gives the names that it binds. */
function checkImport(statement: Node, names: Names, findings: Findings): [string, Entry | undefined][] {
  const { packages } = findings;
  const isChecked = !statement.hasError && !isExpectedToFail(statement);
  const moduleAt = (node: Node): Entry | undefined => {
    const answer = packages.imported(childText(node, "name") ?? node.text, "python");
    return entryOf(isChecked ? findings.judge(node.startPosition, answer, true) : answer);
  };
  const from = statement.childForFieldName("module_name");
  const module = from ? moduleAt(from) : undefined;
  return importsOf(statement).flatMap(({ bound, binding, node }): [string, Entry | undefined][] => {
    if (!from) return [[bound, moduleAt(node) && entryOf(packages.imported(binding.module, "python"))]];
    if (binding.name === "*") return module ? [] : [...names.keys()].map((name) => [name, undefined]);
    const answer = module && packages.member(module, binding.name as string);
    return [[bound, entryOf(answer && isChecked ? findings.judge(node.startPosition, answer) : answer)]];
  });
}

/** Follows `a.b.c` as far as it leads through modules and classes. */
function meaningOf(node: MaybeNode, names: Names, findings: Findings, isChecked = false): Meaning | undefined {
  const steps: Node[] = [];
  let first = node;
  for (; first?.type === "attribute"; first = first.firstNamedChild) steps.push(partsOf(first).at(-1) as Node);
  let meaning = first?.type === "identifier" && !node?.hasError ? names.get(first.text) : undefined;
  for (const step of steps.reverse()) {
    if (!meaning) break;
    const answer = findings.packages.member(meaning.entry, step.text);
    // Any method may give an object a further attribute.
    if (isChecked && !meaning.isInstance && (answer.is === "there" || !isExpectedToFail(step)))
      findings.judge(step.startPosition, answer);
    meaning = answer.is === "there" ? { entry: answer.entry, isInstance: false } : undefined;
  }
  return meaning;
}

/** The call whose result a declaration gives to its one name: `name = call()`, or `with call() as name`. */
function callBoundBy({ name, declaration }: Binding): Node | undefined {
  const [target, value] =
    declaration.type === "as_pattern"
      ? [declaration.lastNamedChild, declaration.firstNamedChild]
      : [declaration.firstNamedChild, declaration.childForFieldName("right")];
  const isPlain = /^(?:as_pattern|assignment)$/.test(declaration.type) && target?.text === name.text;
  return isPlain && value?.type === "call" ? value : undefined;
}

/** `shop.plugin = mine` makes the name. */
function isOverwritten(attribute: Node): boolean {
  const { parent } = attribute;
  return parent?.type === "assignment" && Boolean(parent.childForFieldName("left")?.equals(attribute));
}

/** Whether the sample is ready for the name to be gone: in a `try`, a `with raises(…)` or an `if hasattr(…)`. */
function isExpectedToFail(node: Node): boolean {
  for (let block = node.parent; block; block = block.parent) {
    const statement = block.type === "block" ? block.parent : null;
    if (!statement) continue;
    const handlers = partsOf(statement).filter(({ type }) => type === "except_clause" || type === "with_clause");
    const heads = [...handlers, ...(statement.type === "except_clause" ? [statement] : [])];
    if (heads.some(({ text }) => CATCHES_A_GONE_NAME.test(text.split(":\n")[0] as string))) return true;
    const branching = statement.type.endsWith("_clause") ? statement.parent : statement;
    if (/hasattr|version/i.test(childText(branching, "condition") ?? "")) return true;
  }
  return false;
}
