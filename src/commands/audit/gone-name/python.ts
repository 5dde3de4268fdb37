// Python's samples: imports, `shop.Name`, and keyword arguments.
import type { Node } from "@vscode/tree-sitter-wasm";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry } from "../../../code/packages/model.js";
import { importsOf } from "../../../code/packages/python/statements.js";
import { childText, descendantsOf, partsOf } from "../../../code/packages/trees.js";
import type { Page } from "../read-page.js";
import { type Audit, oncePer, type Rule, samplesOfToday } from "../rule.js";
import { bindingsIn } from "../scopes.js";
import { treeOf } from "../trees.js";
import { type Findings, packageRule } from "./findings.js";
import { usualModules } from "./python-habits.js";
import { checkKeywords, instanceMadeBy } from "./python-keywords.js";
import { callBoundBy, isExpectedToFail, isOverwritten } from "./python-syntax.js";

/** What a name in a sample stands for: a thing of the project's, or an object of one of its classes. */
export interface Meaning {
  entry: Entry;
  isInstance: boolean;
}

type Names = Map<string, Meaning>;

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

const usualModulesOf = oncePer(({ pages, packages }: Audit) =>
  usualModules(samplesOfToday(pages, ["python"]), packages),
);

/** A name that one sample imports goes on to the next of its page. */
const namesOf = oncePer(
  (_: Page, audit: Audit): Names =>
    new Map([...usualModulesOf(audit)].map(([name, entry]) => [name, { entry, isInstance: false }])),
);

export const pythonNames: Rule = packageRule("gone-name", ["python"], (findings) => {
  const { sample, page, audit, packages } = findings;
  const own = new Set(packages.all().flatMap(({ language, name }) => (language === "python" ? name : [])));
  if (!own.size) return;
  const names = namesOf(page, audit);
  if (sample.statements.match(WORD)?.some((word) => own.has(word) || names.has(word)))
    new PythonSample(names, findings).check(treeOf(sample));
});

class PythonSample {
  /** The page's names, which this sample adds to and takes from. */
  private readonly names: Names;
  private readonly findings: Findings;

  constructor(names: Names, findings: Findings) {
    this.names = names;
    this.findings = findings;
  }

  check(root: Node): void {
    const imported = descendantsOf(root, "import_statement", "import_from_statement").flatMap((one) =>
      this.imports(one),
    );
    for (const [name, entry] of imported) {
      const isAmbiguous = imported.some(([other, its]) => other === name && its?.canonical !== entry?.canonical);
      if (entry && !isAmbiguous) this.names.set(name, { entry, isInstance: false });
      else this.names.delete(name);
    }
    const bindings = bindingsIn(root, "python").filter(({ declaration }) => !declaration.type.startsWith("import"));
    for (const { name } of bindings) this.names.delete(name.text);
    for (const binding of bindings) {
      const { name, declaration } = binding;
      const called = this.meaningOf(callBoundBy(binding)?.childForFieldName("function") ?? null, false);
      if (!called || called.isInstance || bindings.some((other) => other !== binding && other.name.text === name.text))
        continue;
      const entry = instanceMadeBy(this.findings.packages, called.entry, declaration.type === "as_pattern");
      if (entry) this.names.set(name.text, { entry, isInstance: true });
    }
    for (const node of descendantsOf(root, "attribute", "call")) {
      if (node.type === "attribute") {
        if (node.parent?.type !== "attribute") this.meaningOf(isOverwritten(node) ? node.firstNamedChild : node, true);
        continue;
      }
      const callee = this.meaningOf(node.childForFieldName("function"), false);
      if (callee && !callee.isInstance && !isExpectedToFail(node)) checkKeywords(node, callee.entry, this.findings);
    }
    // The next sample's `client` may well be another's, which the page does not show.
    for (const { name } of bindings) this.names.delete(name.text);
  }

  /** Checks a statement, and gives the names that it binds. */
  private imports(statement: Node): [string, Entry | undefined][] {
    const { findings } = this;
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
      if (binding.name === "*") return module ? [] : [...this.names.keys()].map((name) => [name, undefined]);
      const answer = module && packages.member(module, binding.name as string);
      return [[bound, entryOf(answer && isChecked ? findings.judge(node.startPosition, answer) : answer)]];
    });
  }

  /** Follows `a.b.c` as far as it leads through modules and classes. */
  private meaningOf(node: Node | null, isChecked: boolean): Meaning | undefined {
    const steps: Node[] = [];
    let first = node;
    for (; first?.type === "attribute"; first = first.firstNamedChild) steps.push(partsOf(first).at(-1) as Node);
    let meaning = first?.type === "identifier" && !node?.hasError ? this.names.get(first.text) : undefined;
    for (const step of steps.reverse()) {
      if (!meaning) break;
      const answer = this.findings.packages.member(meaning.entry, step.text);
      // Any method may give an object a further attribute.
      if (isChecked && !meaning.isInstance && (answer.is === "there" || !isExpectedToFail(step)))
        this.findings.judge(step.startPosition, answer);
      meaning = answer.is === "there" ? { entry: answer.entry, isInstance: false } : undefined;
    }
    return meaning;
  }
}
