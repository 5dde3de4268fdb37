// wrong-call: a page shows the signature of one of the project's Go functions, and the source has another.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Parameter, Signature } from "../../../code/packages/declarations.js";
import { isExported } from "../../../code/packages/go/comments.js";
import { signatureOf, typeNameIn } from "../../../code/packages/go/types.js";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry } from "../../../code/packages/model.js";
import { childText, partsOf } from "../../../code/packages/trees.js";
import { type Findings, packageRule } from "../gone-name/findings.js";
import type { Rule } from "../rule.js";
import { treeOf } from "../trees.js";
import { qualifiersOf } from "./qualifiers.js";
import { sourceHas } from "./wrong-calls.js";

export const goSignatures: Rule = packageRule("wrong-call", ["go"], (findings) => {
  for (const node of partsOf(treeOf(findings.sample))) {
    const name = /^(?:function|method)_declaration$/.test(node.type) ? node.childForFieldName("name") : undefined;
    const isWhole = !node.hasError && node.text === findings.sample.statements.slice(node.startIndex, node.endIndex);
    // A function with a body is the reader's own.
    if (!name || !isExported(name.text) || !isWhole || node.childForFieldName("body")) continue;
    const shown = signatureOf(node);
    const meant = namesakesOf(node, name.text, findings);
    const [first] = meant;
    findings.names += Math.min(meant.length, 1);
    if (first && meant.every((entry) => differs(shown, entry, findings)))
      findings.report(name.startPosition, first.package, name.text, `this is not the signature of ${first.path}`, () =>
        sourceHas(first),
      );
  }
});

/** What the declaration may show. That of the package which the page is named after comes first. */
function namesakesOf(node: Node, name: string, { packages, page, audit }: Findings): Entry[] {
  const [receiver] = partsOf(node.childForFieldName("receiver"));
  const type = typeNameIn(childText(receiver, "type"))?.split(".").at(-1);
  const isNamedAfter = (one: { name: string }): number => Number(page.name.split(/[/.]/).includes(one.name));
  return qualifiersOf(audit)
    .forUsers.filter((found) => packages.sources(found).some(({ text }) => text.includes(name)))
    .sort((a, b) => isNamedAfter(b) - isNamedAfter(a))
    .flatMap(({ importPath }) => entryOf(packages.find([importPath, type ?? [], name].flat().join("."), "go")) ?? [])
    .filter(({ declaration }) => declaration.signature);
}

function differs(shown: Signature, entry: Entry, { packages }: Findings): boolean {
  const { signature, hasRivals } = entry.declaration;
  if (!signature || hasRivals) return false;
  const typesIn = ({ parameters, results = [] }: Signature): string[] => [
    ...parameters.map(plainType),
    "",
    ...results.map(plainType),
  ];
  const [written, real] = [typesIn(shown), typesIn(signature)];
  if (written.length !== real.length || written.indexOf("") !== real.indexOf("")) return true;
  // A page may spell out an alias, name a function's parameters otherwise, or call a type parameter what it likes.
  const isAlias = (word: string): boolean => entryOf(packages.resolve(entry, word))?.declaration.kind === "type";
  const isExact = (type: string): boolean =>
    !/\b(?:func|struct|interface|[A-Z])\b/.test(type) && !type.match(/\w+/g)?.some(isAlias);
  return written.some((type, index) => type !== real[index] && isExact(type) && isExact(real[index] ?? ""));
}

/** Without what depends on the package that it is written in. */
function plainType({ kind, type = "" }: Parameter): string {
  return (kind === "rest" ? "..." : "") + type.replace(/interface ?\{\}/g, "any").replace(/\w+\.|\s/g, "");
}
