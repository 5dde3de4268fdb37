// gone-name in Go: import paths, `pkg.Name`, and a field or a method that the project's own type lacks.
import path from "node:path";
import { isExported } from "../../../code/packages/go/comments.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import { descendantsOf, partsOf } from "../../../code/symbols/trees.js";
import { type Findings, packageRule } from "../gone-name/findings.js";
import { guessAt } from "../gone-name/hints.js";
import type { Rule } from "../rule.js";
import { modulePathOf, qualifiersOf } from "./qualifiers.js";
import { goSampleOf, type PlacedImport } from "./syntax.js";
import { GoTypes, hasKnownMembers } from "./types.js";

export const goMembers: Rule = packageRule("gone-name", ["go"], (findings) => {
  const types = new GoTypes(findings);
  checkSelectors(types, findings);
  checkLiterals(types, findings);
});

export const goNames: Rule = packageRule("gone-name", ["go"], (findings) => {
  const { sample, page, audit, packages } = findings;
  const { imports, uses } = goSampleOf(sample);
  for (const imported of imports) checkImport(imported, findings);
  for (const { qualifier, name, at } of uses.filter((use) => isExported(use.name))) {
    const meaning = qualifiersOf(audit).meaningOf(qualifier, sample, page);
    const module = meaning && entryOf(packages.imported(meaning.importPath, "go"));
    if (!module) continue;
    const answer = packages.member(module, name);
    // With no import in sight, `cache.Get` may be a method of a variable that the page never declares.
    if (answer.is !== "missing" || meaning.isImportedHere || !hasMember(module, name)) findings.judge(at, answer);
  }
});

function hasMember({ declaration }: Entry, name: string): boolean {
  return declaration.members.some(({ members }) => members.some((member) => member.name === name));
}

function checkImport(imported: PlacedImport, findings: Findings): void {
  const { own } = qualifiersOf(findings.audit);
  const module = own.find((one) => imported.path.startsWith(`${modulePathOf(one)}/`));
  if (!module || own.some(({ importPath }) => importPath === imported.path)) return;
  const below = imported.path.slice(modulePathOf(module).length + 1);
  // Another major version is another module, and a folder may hold one too.
  if (/(?:^|\/)v\d+(?:\/|$)/.test(below) || findings.packages.hasFolder(path.join(module.root, below))) return;
  const name = path.posix.basename(below);
  const hint = (): string => {
    const moved = own.find(({ importPath }) => importPath.endsWith(`/${name}`));
    if (moved) return `it is now at ${moved.importPath}`;
    const names = own.map(({ importPath }) => path.posix.basename(importPath));
    return guessAt(name, names) ?? "no package of the module has a name like it";
  };
  findings.names++;
  findings.report(imported.at, module, below, `${modulePathOf(module)} has no package "${below}"`, hint);
}

function checkSelectors(types: GoTypes, findings: Findings): void {
  for (const selector of descendantsOf(types.root, "selector_expression")) {
    const [operand, name] = partsOf(selector);
    const type = name && isExported(name.text) && !selector.hasError ? types.typeOf(operand) : undefined;
    if (name && type && hasKnownMembers(type))
      findings.judge(name.startPosition, findings.packages.member(type, name.text));
  }
}

function checkLiterals(types: GoTypes, findings: Findings): void {
  for (const literal of descendantsOf(types.root, "literal_value")) {
    const type = literal.hasError ? undefined : types.typeOf(types.writtenTypeOf(literal));
    // An alias has the fields of what it stands for.
    const meant = type?.declaration.labels.includes("alias") ? entryOf(findings.packages.ancestors(type)[0]) : type;
    if (!type || meant?.declaration.kind !== "struct" || !hasKnownMembers(meant)) continue;
    for (const { type: kind, firstNamedChild: key } of partsOf(literal)) {
      if (kind === "keyed_element" && key && /^\w+$/.test(key.text))
        findings.judge(key.startPosition, findings.packages.member(type, key.text));
    }
  }
}
