// TypeScript's and JavaScript's samples: what they import or require, and `name.member` after `import * as name`.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cached, oncePer } from "../../../base/lazy.js";
import { escapePattern } from "../../../base/text.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import { type Taken, takenBy, takenByDeclarator } from "../../../code/packages/typescript/imports.js";
import { unquoted } from "../../../code/packages/typescript/signatures.js";
import { childText, descendantsOf, partsOf } from "../../../code/symbols/trees.js";
import type { Sample } from "../../../page/samples/sample.js";
import type { Page } from "../read-page.js";
import { type Audit, type Rule, SCRIPTS, samplesOfToday } from "../rule.js";
import { type Binding, bindingsIn } from "../scopes.js";
import { treeOf } from "../trees.js";
import { type Findings, packageRule } from "./findings.js";

/** A bundler's query or a file that is no script: "quince/worker?url", "quince/style.css". */
const NO_SCRIPT = /[?#]|\/.*\.(?![cm]?[jt]sx?$)\w+$/;
const NAMESPACE_IMPORT = /\bimport \* as ([\w$]+) from ["']([^"'\n]+)["']/g;

/** By the name after `import * as`: the modules that have been imported under it. */
type Meanings = Map<string, Set<string>>;

const meaningsOfSite = oncePer(({ pages }: Audit) => meaningsIn(samplesOfToday(pages, SCRIPTS)));
/** A module that one sample imports whole goes on to the next of its page. */
const namespacesOf = oncePer((_: Page) => new Map<string, Entry>());

export const scriptNames: Rule = packageRule("gone-name", SCRIPTS, (findings) => {
  const { sample, page, packages } = findings;
  const own = packages.all().flatMap(({ language, name }) => (language === "typescript" ? name : []));
  const namespaces = namespacesOf(page);
  if (![...own, ...namespaces.keys()].some((name) => sample.statements.includes(name))) return;
  checkImports(treeOf(sample), namespaces, findings);
  checkMembers(treeOf(sample), namespaces, findings);
  // After `const app = require("app")` and `const app = make()`, a bare `app` is more often the second.
  for (const name of namespaces.keys()) {
    const makes = new RegExp(`(?:const|let|var) ${escapePattern(name)} = (?!require\\([^)]*\\)(?!\\())`);
    if (page.samples.some(({ statements }) => makes.test(statements))) namespaces.delete(name);
  }
});

function meaningsIn(samples: readonly Sample[]): Meanings {
  const meanings: Meanings = new Map();
  const imports = samples.flatMap(({ statements }) => [...statements.matchAll(NAMESPACE_IMPORT)]);
  for (const [, name = "", from = ""] of imports) cached(meanings, name, () => new Set()).add(from);
  return meanings;
}

function checkImports(root: Node, namespaces: Map<string, Entry>, findings: Findings): void {
  for (const node of descendantsOf(root, "import_statement", "export_statement", "variable_declarator")) {
    const source = node.childForFieldName("source");
    if (node.hasError || (node.type === "export_statement" && !source)) continue;
    const taken: Taken[] = node.type === "variable_declarator" ? takenByDeclarator(node) : takenBy(node);
    const from = source ? unquoted(source.text) : taken[0]?.from;
    if (from === undefined || NO_SCRIPT.test(from.replace(/^@[^/]*\//, ""))) continue;
    const answer = findings.packages.imported(from, "typescript");
    if (answer.is === "missing" && isVirtual(findings, answer.owner, from)) continue;
    const module = entryOf(findings.judge((source ?? node).startPosition, answer, true));
    for (const { name, as, node: at } of module ? taken : []) {
      if (name === "*") namespaces.set(as, module as Entry);
      else checkName(at, module as Entry, name, findings);
    }
  }
}

/** A tool may answer for a module that it does not export, as a bundler does. Its source then has the name. */
function isVirtual({ packages }: Findings, main: Entry, specifier: string): boolean {
  const isValue = (line: string): boolean =>
    ["'", '"'].some((quote) => line.includes(quote + specifier + quote)) && !/\b(?:from|import|require)\b/.test(line);
  return packages.sources(main.package).some(({ text }) => text.includes(specifier) && text.split("\n").some(isValue));
}

function checkMembers(root: Node, namespaces: Map<string, Entry>, findings: Findings): void {
  if (!namespaces.size) return;
  const { sample, packages, audit } = findings;
  const [own, ofSite] = [meaningsIn([sample]), meaningsOfSite(audit)];
  for (const binding of bindingsIn(root, sample.language)) {
    const module = namespaces.get(binding.name.text);
    if (module && importedBy(binding) !== module.path) namespaces.delete(binding.name.text);
  }
  for (const node of descendantsOf(root, "member_expression", "nested_type_identifier")) {
    const [object, property] = partsOf(node);
    const module = object?.type === "identifier" ? namespaces.get(object.text) : undefined;
    const isAssigned = node.parent?.type === "assignment_expression" && node.parent.firstNamedChild?.equals(node);
    if (!object || !module || !property || node.hasError || isAssigned) continue;
    // A sample that leaves out its import may mean any module that the site calls so, as in a tab for "quince/mini".
    const others = own.has(object.text) ? [] : [...(ofSite.get(object.text) ?? [])];
    const candidates = [module, ...others.flatMap((from) => entryOf(packages.imported(from, "typescript")) ?? [])];
    const meant = candidates.find((one) => packages.member(one, property.text).is !== "missing") ?? module;
    checkName(property, meant, property.text, findings);
  }
}

/** The module that a binding stands for as a whole. */
function importedBy({ name, declaration }: Binding): string | undefined {
  if (name.parent?.type === "namespace_import") return unquoted(childText(declaration.parent, "source") ?? "");
  return name.parent?.type === "variable_declarator" ? takenByDeclarator(declaration)[0]?.from : undefined;
}

function checkName(at: Node, module: Entry, name: string, findings: Findings): void {
  const { packages } = findings;
  // A build for CommonJS makes the whole module its default export.
  if (name === "default") return;
  const answer = packages.member(module, name);
  if (answer.is !== "missing" || !isInWrittenTypes(findings, module, name)) findings.judge(at.startPosition, answer);
}

/** A build may copy a .d.ts from the sources to be the entry's types, and nothing that ssg reads says so. */
function isInWrittenTypes({ packages }: Findings, module: Entry, name: string): boolean {
  if (/\.d\.[cm]?ts$/.test(module.declaration.span?.source.path ?? "")) return false;
  const declares = (line: string): boolean => /^export (?:declare )?\w+ ([\w$]+)/.exec(line)?.[1] === name;
  return packages
    .sources(module.package)
    .some(({ path, text }) => /\.d\.[cm]?ts$/.test(path) && text.includes(name) && text.split("\n").some(declares));
}
