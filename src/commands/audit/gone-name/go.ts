// Go's samples: import paths, and `pkg.Name`.
import path from "node:path";
import { didYouMean } from "../../../base/text.js";
import { isExported } from "../../../code/packages/go/comments.js";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry } from "../../../code/packages/model.js";
import type { Sample } from "../sample.js";
import type { Findings } from "./findings.js";
import { modulePathOf, Qualifiers } from "./go-qualifiers.js";
import { type GoSample, readGoSample } from "./go-syntax.js";

export function checkGo(pages: readonly Sample[][], findings: Findings): void {
  const { packages } = findings;
  const read = pages.map((samples) => samples.map((sample) => readGoSample(sample, findings.quotedBy(sample))));
  const qualifiers = new Qualifiers(read.flat(), packages);
  for (const page of read) {
    for (const one of page) {
      for (const imported of one.imports) checkImport(one.sample, imported, qualifiers, findings);
      for (const { qualifier, name, at } of one.uses.filter((use) => isExported(use.name))) {
        const meaning = qualifiers.meaningOf(qualifier, one, page);
        const module = meaning && entryOf(packages.imported(meaning.importPath, "go"));
        if (!module) continue;
        const answer = packages.member(module, name);
        // With no import in sight, `cache.Get` may be a method of a variable that the page never declares.
        if (answer.is !== "missing" || meaning.isImportedHere || !hasMember(module, name))
          findings.judge(one.sample, at, answer);
      }
    }
  }
}

function hasMember({ declaration }: Entry, name: string): boolean {
  return declaration.members.some(({ members }) => members.some((member) => member.name === name));
}

function checkImport(
  sample: Sample,
  imported: GoSample["imports"][number],
  { own }: Qualifiers,
  findings: Findings,
): void {
  const module = own.find((one) => imported.path.startsWith(`${modulePathOf(one)}/`));
  if (!module || own.some(({ importPath }) => importPath === imported.path)) return;
  const below = imported.path.slice(modulePathOf(module).length + 1);
  // Another major version is another module, and a folder may hold one too.
  if (/(?:^|\/)v\d+(?:\/|$)/.test(below) || findings.packages.hasFolder(path.join(module.root, below))) return;
  const name = path.posix.basename(below);
  const hint = (): string => {
    const moved = own.find(({ importPath }) => importPath.endsWith(`/${name}`));
    const near = didYouMean(
      name,
      own.map(({ importPath }) => path.posix.basename(importPath)),
    );
    return moved ? `it is now at ${moved.importPath}` : (near ?? "no package of the module has a name like it");
  };
  findings.names++;
  findings.report(sample, imported.at, below, `${modulePathOf(module)} has no package "${below}"`, hint);
}
