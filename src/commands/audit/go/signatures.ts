// wrong-call: a page shows the signature of one of the project's Go functions, and the source has another.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Parameter, Signature } from "../../../code/packages/declarations.js";
import { isType } from "../../../code/packages/go/assemble.js";
import { isExported } from "../../../code/packages/go/comments.js";
import { signatureOf, typeNameIn } from "../../../code/packages/go/types.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import { childText, partsOf } from "../../../code/symbols/trees.js";
import { type Findings, packageRule } from "../gone-name/findings.js";
import type { Rule } from "../rule.js";
import { treeOf } from "../trees.js";
import { qualifiersOf } from "./qualifiers.js";
import { hasKnownMembers } from "./types.js";
import { sourceHas } from "./wrong-calls.js";

type Shown = { node: Node; name: Node };

export const goSignatures: Rule = packageRule("wrong-call", ["go"], (findings) => {
  const all = signaturesIn(findings);
  for (const { node, name } of all) {
    // Several of one name are the ways to call a function that takes anything.
    const isNamesake = (other: Shown): boolean => other.name.text === name.text && typeOf(other.node) === typeOf(node);
    if (all.filter(isNamesake).length > 1) continue;
    const namesakes = namesakesOf([typeOf(node) ?? [], name.text].flat(), findings);
    const meant = namesakes.filter(({ declaration }) => declaration.signature);
    const [first] = meant;
    findings.names += Math.min(meant.length, 1);
    if (!first || !meant.every((entry) => differs(signatureOf(node), entry, findings))) continue;
    const message = `this is not the signature of ${first.path}`;
    findings.report(name.startPosition, first.package, name.text, message, () => sourceHas(first));
  }
});

/** gone-name: the page shows the signature of a method that its type lacks. */
export const goneMethods: Rule = packageRule("gone-name", ["go"], (findings) => {
  for (const { node, name } of signaturesIn(findings)) {
    const written = typeOf(node);
    const [type, another] = written ? namesakesOf([written], findings) : [];
    if (!type || another || !isType(type.declaration) || !hasKnownMembers(type)) continue;
    const answer = findings.packages.member(type, name.text);
    if (answer.is === "missing") findings.judge(name.startPosition, answer);
  }
});

/** A function with a body is the reader's own, and a quoted file declares its own. */
function signaturesIn({ sample }: Findings): Shown[] {
  if (sample.isQuoted) return [];
  return partsOf(treeOf(sample)).flatMap((node) => {
    const name = /^(?:function|method)_declaration$/.test(node.type) ? node.childForFieldName("name") : undefined;
    const isWhole = !node.hasError && node.text === sample.statements.slice(node.startIndex, node.endIndex);
    return name && isExported(name.text) && isWhole && !node.childForFieldName("body") ? { node, name } : [];
  });
}

/** The type of a method, without its package. */
function typeOf(method: Node): string | undefined {
  const [receiver] = partsOf(method.childForFieldName("receiver"));
  return typeNameIn(childText(receiver, "type"))?.split(".").at(-1);
}

/** What a dotted name may mean. Many packages have a `New`, so a lone name needs a page that is named after one. */
function namesakesOf(names: readonly string[], { packages, page, audit }: Findings): Entry[] {
  const all = qualifiersOf(audit)
    .forUsers.filter((found) => packages.sources(found).some(({ text }) => text.includes(names.at(-1) ?? "")))
    .flatMap(({ importPath }) => entryOf(packages.find([importPath, ...names].join("."), "go")) ?? []);
  const ofPage = all.filter((entry) => page.name.split(/[/.]/).includes(entry.package.name));
  return ofPage.length ? ofPage : all.length > 1 && names.length === 1 ? [] : all;
}

function differs(shown: Signature, entry: Entry, { packages }: Findings): boolean {
  const { signature, hasRivals } = entry.declaration;
  if (!signature || hasRivals) return false;
  const typesIn = ({ parameters, results = [] }: Signature): string[] =>
    [...parameters, undefined, ...results].map((one) => (one ? plainType(one) : ""));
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
