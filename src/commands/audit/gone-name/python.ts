// Python's samples: imports, `shop.Name`, and keyword arguments.
import type { Node } from "@vscode/tree-sitter-wasm";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry } from "../../../code/packages/model.js";
import { importsOf } from "../../../code/packages/python/statements.js";
import { childText, descendantsOf, partsOf, withTree } from "../../../code/packages/trees.js";
import type { Sample } from "../sample.js";
import type { Findings } from "./findings.js";
import { usualModules } from "./python-habits.js";
import { checkKeywords, instanceMadeBy } from "./python-keywords.js";
import { bindingsIn, isExpectedToFail, isOverwritten } from "./python-syntax.js";

/** What a name in a sample stands for: a thing of the project's, or an object of one of its classes. */
export interface Meaning {
  entry: Entry;
  isInstance: boolean;
}

type Names = Map<string, Meaning>;

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

export function checkPython(pages: readonly Sample[][], findings: Findings): void {
  const { packages } = findings;
  const own = new Set(packages.all().flatMap(({ language, name }) => (language === "python" ? name : [])));
  const usual = usualModules(pages.flat(), packages);
  for (const samples of pages) {
    const names: Names = new Map([...usual].map(([name, entry]) => [name, { entry, isInstance: false }]));
    for (const sample of samples) {
      if (!sample.code.match(WORD)?.some((word) => own.has(word) || names.has(word))) continue;
      withTree("python", sample.code, (root) => new PythonSample(sample, names, findings).check(root));
    }
  }
}

class PythonSample {
  private readonly sample: Sample;
  /** The page's names, which this sample adds to and takes from. */
  private readonly names: Names;
  private readonly findings: Findings;

  constructor(sample: Sample, names: Names, findings: Findings) {
    this.sample = sample;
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
    const bindings = bindingsIn(root);
    for (const name of bindings.keys()) this.names.delete(name);
    for (const [name, [only, another]] of bindings) {
      const called =
        only?.call && !another ? this.meaningOf(only.call.childForFieldName("function"), false) : undefined;
      const entry =
        called && !called.isInstance && instanceMadeBy(this.findings.packages, called.entry, only?.isEntered);
      if (entry) this.names.set(name, { entry, isInstance: true });
    }
    for (const node of descendantsOf(root, "attribute", "call")) {
      if (node.type === "attribute") {
        if (node.parent?.type !== "attribute") this.meaningOf(isOverwritten(node) ? node.firstNamedChild : node, true);
        continue;
      }
      const callee = this.meaningOf(node.childForFieldName("function"), false);
      if (callee && !callee.isInstance && !isExpectedToFail(node))
        checkKeywords(this.sample, node, callee.entry, this.findings);
    }
    // The next sample's `client` may well be another's, which the page does not show.
    for (const name of bindings.keys()) this.names.delete(name);
  }

  /** Checks a statement, and gives the names that it binds. */
  private imports(statement: Node): [string, Entry | undefined][] {
    const { sample, findings } = this;
    const { packages } = findings;
    const isChecked = !statement.hasError && !isExpectedToFail(statement);
    const moduleAt = (node: Node): Entry | undefined => {
      const answer = packages.imported(childText(node, "name") ?? node.text, "python");
      return entryOf(isChecked ? findings.judge(sample, node.startPosition, answer, true) : answer);
    };
    const from = statement.childForFieldName("module_name");
    const module = from ? moduleAt(from) : undefined;
    return importsOf(statement).flatMap(({ bound, binding, node }): [string, Entry | undefined][] => {
      if (!from) return [[bound, moduleAt(node) && entryOf(packages.imported(binding.module, "python"))]];
      if (binding.name === "*") return module ? [] : [...this.names.keys()].map((name) => [name, undefined]);
      const answer = module && packages.member(module, binding.name as string);
      return [[bound, entryOf(answer && isChecked ? findings.judge(sample, node.startPosition, answer) : answer)]];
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
        this.findings.judge(this.sample, step.startPosition, answer);
      meaning = answer.is === "there" ? { entry: answer.entry, isInstance: false } : undefined;
    }
    return meaning;
  }
}
