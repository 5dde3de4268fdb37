// TypeScript's and JavaScript's samples: what they import or require, and `name.member` after `import * as name`.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cached } from "../../../base/lazy.js";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry } from "../../../code/packages/model.js";
import { childText, descendantsOf, partsOf } from "../../../code/packages/trees.js";
import { type Taken, takenBy, takenByDeclarator } from "../../../code/packages/typescript/imports.js";
import { withScriptTree } from "../../../code/packages/typescript/parse.js";
import { unquoted } from "../../../code/packages/typescript/signatures.js";
import type { Sample } from "../sample.js";
import type { Findings } from "./findings.js";

/** A bundler's query or a file that is no script: "quince/worker?url", "quince/style.css". */
const NO_SCRIPT = /[?#]|\/.*\.(?![cm]?[jt]sx?$)\w+$/;
const NAMESPACE_IMPORT = /\bimport \* as ([\w$]+) from ["']([^"'\n]+)["']/g;

/** By the name after `import * as`: the modules that have been imported under it. */
type Meanings = Map<string, Set<string>>;

export function checkScripts(pages: readonly Sample[][], findings: Findings): void {
  const own = findings.packages.all().flatMap(({ language, name }) => (language === "typescript" ? name : []));
  const ofSite = meaningsIn(pages.flat());
  for (const samples of pages) {
    const namespaces = new Map<string, Entry>();
    for (const sample of samples) {
      if (![...own, ...namespaces.keys()].some((name) => sample.code.includes(name))) continue;
      withScriptTree(sample.code, sample.language !== "typescript", (root) => {
        checkImports(sample, root, namespaces, findings);
        checkMembers(sample, root, namespaces, ofSite, findings);
      });
    }
  }
}

function meaningsIn(samples: readonly Sample[]): Meanings {
  const meanings: Meanings = new Map();
  for (const [, name = "", from = ""] of samples.flatMap(({ code }) => [...code.matchAll(NAMESPACE_IMPORT)]))
    cached(meanings, name, () => new Set()).add(from);
  return meanings;
}

function checkImports(sample: Sample, root: Node, namespaces: Map<string, Entry>, findings: Findings): void {
  for (const node of descendantsOf(root, "import_statement", "export_statement", "variable_declarator")) {
    const source = node.childForFieldName("source");
    if (node.hasError || (node.type === "export_statement" && !source)) continue;
    const taken: Taken[] = node.type === "variable_declarator" ? takenByDeclarator(node) : takenBy(node);
    const from = source ? unquoted(source.text) : taken[0]?.from;
    if (from === undefined || NO_SCRIPT.test(from.replace(/^@[^/]*\//, ""))) continue;
    const answer = findings.packages.imported(from, "typescript");
    if (answer.is === "missing" && isVirtual(findings, answer.owner, from)) continue;
    const module = entryOf(findings.judge(sample, (source ?? node).startPosition, answer, true));
    for (const { name, as, node: at } of module ? taken : []) {
      if (name === "*") namespaces.set(as, module as Entry);
      else checkName(sample, at, module as Entry, name, findings);
    }
  }
}

/** A tool may answer for a module that it does not export, as a bundler does. Its source then has the name. */
function isVirtual({ packages }: Findings, main: Entry, specifier: string): boolean {
  const isValue = (line: string): boolean =>
    ["'", '"'].some((quote) => line.includes(quote + specifier + quote)) && !/\b(?:from|import|require)\b/.test(line);
  return packages.sources(main.package).some(({ text }) => text.includes(specifier) && text.split("\n").some(isValue));
}

function checkMembers(
  sample: Sample,
  root: Node,
  namespaces: Map<string, Entry>,
  ofSite: Meanings,
  findings: Findings,
): void {
  if (!namespaces.size) return;
  const { packages } = findings;
  const own = meaningsIn([sample]);
  const uses = descendantsOf(root, "identifier", "shorthand_property_identifier_pattern");
  for (const use of uses.filter(({ text }) => namespaces.has(text))) {
    if (bindsAnew(use, namespaces.get(use.text) as Entry)) namespaces.delete(use.text);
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
    checkName(sample, property, meant, property.text, findings);
  }
}

/** Whether an identifier gives the name of an imported module another meaning. */
function bindsAnew(identifier: Node, module: Entry): boolean {
  const { parent } = identifier;
  if (!parent) return false;
  const isFirst = Boolean(parent.firstNamedChild?.equals(identifier));
  if (parent.type === "variable_declarator") return isFirst && takenByDeclarator(parent)[0]?.from !== module.path;
  if (parent.type === "namespace_import")
    return unquoted(childText(parent.parent?.parent, "source") ?? "") !== module.path;
  if (parent.type === "arrow_function" || parent.type === "for_in_statement") return isFirst;
  return /(?:parameter|pattern|declaration|import_clause|import_specifier|catch_clause)$/.test(parent.type);
}

function checkName(sample: Sample, at: Node, module: Entry, name: string, findings: Findings): void {
  const { packages } = findings;
  // A build for CommonJS makes the whole module its default export.
  if (name === "default") return;
  const answer = packages.member(module, name);
  if (answer.is !== "missing" || !isInWrittenTypes(findings, module, name))
    findings.judge(sample, at.startPosition, answer);
}

/** A build may copy a .d.ts from the sources to be the entry's types, and nothing that ssg reads says so. */
function isInWrittenTypes({ packages }: Findings, module: Entry, name: string): boolean {
  if (/\.d\.[cm]?ts$/.test(module.declaration.span?.source.path ?? "")) return false;
  const declares = (line: string): boolean => /^export (?:declare )?\w+ ([\w$]+)/.exec(line)?.[1] === name;
  return packages
    .sources(module.package)
    .some(({ path, text }) => /\.d\.[cm]?ts$/.test(path) && text.includes(name) && text.split("\n").some(declares));
}
