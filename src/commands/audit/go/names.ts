// gone-name in Go: import paths, and `pkg.Name`.
import path from "node:path";
import { isExported } from "../../../code/packages/go/comments.js";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry } from "../../../code/packages/model.js";
import { type Findings, packageRule } from "../gone-name/findings.js";
import { guessAt } from "../gone-name/hints.js";
import type { Rule } from "../rule.js";
import { modulePathOf, qualifiersOf } from "./qualifiers.js";
import { type GoImport, goSampleOf } from "./syntax.js";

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

function checkImport(imported: GoImport, findings: Findings): void {
  const { own } = qualifiersOf(findings.audit);
  const module = own.find((one) => imported.path.startsWith(`${modulePathOf(one)}/`));
  if (!module || own.some(({ importPath }) => importPath === imported.path)) return;
  const below = imported.path.slice(modulePathOf(module).length + 1);
  // Another major version is another module, and a folder may hold one too.
  if (/(?:^|\/)v\d+(?:\/|$)/.test(below) || findings.packages.hasFolder(path.join(module.root, below))) return;
  const name = path.posix.basename(below);
  const hint = (): string => {
    const moved = own.find(({ importPath }) => importPath.endsWith(`/${name}`));
    const near = guessAt(
      name,
      own.map(({ importPath }) => path.posix.basename(importPath)),
    );
    return moved ? `it is now at ${moved.importPath}` : (near ?? "no package of the module has a name like it");
  };
  findings.names++;
  findings.report(imported.at, module, below, `${modulePathOf(module)} has no package "${below}"`, hint);
}
