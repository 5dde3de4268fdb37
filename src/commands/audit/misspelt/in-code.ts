// misspelt-name: a name that nothing binds, beside a binding of nearly that name that nothing uses.
// Either alone is normal in a sample. Together they are a slip, or half of a renaming.
import type { Node } from "@vscode/tree-sitter-wasm";
import { error } from "../../../base/diagnostics.js";
import { descendantsOf } from "../../../code/symbols/trees.js";
import type { Sample } from "../../../page/samples/sample.js";
import { STANDARD_PACKAGES } from "../go/qualifiers.js";
import { isMeantToBeWrong } from "../gone-name/meant.js";
import type { Page } from "../read-page.js";
import { type Audit, type Finding, type Rule, SCRIPTS } from "../rule.js";
import { type Binding, bindingsIn, holds } from "../scopes.js";
import { treeOf } from "../trees.js";
import { isOneSlipFrom, isShortFor } from "./likeness.js";

const LANGUAGES = ["python", "go", ...SCRIPTS];
/** What the languages and their hosts bind, as far as a sample's own names come near it. */
const GIVEN = new Set(
  `any append arguments bool byte bytes callable cap clear close complex copy delete describe dict dir document enumerate
  error eval expect exports filter float format hash history input int iter len list location make map max min module
  navigator next object open panic print println property range recover repr require reversed round rune self set slice
  sorted str string super test tuple type undefined vars window zip`.split(/\s+/),
);
const OF_A_WINDOW = /^(?:event|name|origin|parent|screen)$/;
const USES = ["identifier", "type_identifier", "package_identifier", "shorthand_property_identifier"];

export const misspeltInCode: Rule = { code: "misspelt-name", languages: LANGUAGES, inSample };

function inSample(sample: Sample, page: Page, audit: Audit): Finding[] {
  const root = treeOf(sample);
  // What the parser could not read may bind anything.
  if (root.hasError) return [];
  const bindings = bindingsIn(root, sample.language);
  const uses = usesIn(root, bindings, sample.statements);
  const used = new Set(uses.map(({ text }) => text));
  const unused = bindings.filter((binding) => !used.has(binding.name.text) && isOnlyForTheSample(binding));
  const bound = new Set(bindings.map(({ name }) => name.text));
  const findings = new Map<string, Finding>();
  for (const use of unused.length ? uses : []) {
    const [text, { row, column }] = [use.text, use.startPosition];
    if (bound.has(text) || findings.has(text) || isGiven(text, sample, audit)) continue;
    const meant = unused.findLast((binding) => mayMean(use, binding) && !mayBeLeftOut(text, binding, sample));
    if (!meant || isBoundOnPage(text, meant, page) || isMeantToBeWrong(sample, row + 1, text)) continue;
    const message = `nothing declares "${text}", and nothing uses "${meant.name.text}"`;
    const hint = `they are probably one name; line ${sample.placeOf(meant.name.startPosition.row + 1).line} declares "${meant.name.text}"`;
    findings.set(text, error("misspelt-name", sample.placeOf(row + 1, column + 1), message, hint));
  }
  return [...findings.values()];
}

/** The words that stand for a binding: no member, no keyword of an argument, no key, no tag of HTML, and no part of an import. */
function usesIn(root: Node, bindings: readonly Binding[], code: string): Node[] {
  const declared = new Set(bindings.map(({ name }) => name.startIndex));
  const keys = descendantsOf(root, "keyword_argument", "keyed_element").map(({ startIndex }) => startIndex);
  const tags = Array.from(code.matchAll(/(?<=(?<!\w)<|<\/)[a-z]/g), ({ index }) => index);
  const others = new Set([...declared, ...keys, ...tags]);
  const imports = descendantsOf(root, "import_statement", "import_from_statement", "package_clause");
  const isMember = ({ startIndex }: Node): boolean => code[startIndex - 1] === "." && code[startIndex - 2] !== ".";
  return descendantsOf(root, ...USES).filter(
    (word) => !others.has(word.startIndex) && !isMember(word) && !imports.some((one) => holds(one, word)),
  );
}

/** What is exported, decorated or a class's attribute has users that the sample does not show. */
function isOnlyForTheSample({ declaration, scope }: Binding): boolean {
  const statement = declaration.type === "variable_declarator" ? declaration.parent : declaration;
  const isOffered = /^(?:export_statement|decorated_definition)$/.test(statement?.parent?.type ?? "");
  return scope.type !== "class_definition" && !isOffered;
}

function isGiven(name: string, { language }: Sample, { packages }: Audit): boolean {
  if (language === "go") return GIVEN.has(name) || STANDARD_PACKAGES.has(name) || packages.named(name) !== undefined;
  // Only to Go is `error` a name of its own.
  return name !== "error" && (GIVEN.has(name) || name in globalThis || packages.named(name) !== undefined);
}

function mayMean(use: Node, { name, declaration, scope }: Binding): boolean {
  const isSlip = isOneSlipFrom(use.text, name.text);
  if (!isSlip && !isShortFor(use.text, name.text)) return false;
  // `requests.get()` in a function of a `request` is a module, and a browser has an `event` beside any `events`.
  const isModule = use.text === `${name.text}s` && /parameter/.test(declaration.type) && use.nextSibling?.type === ".";
  if (isModule || (name.text === `${use.text}s` && OF_A_WINDOW.test(use.text))) return false;
  if (!holds(scope, use) || use.startIndex < name.startIndex) return false;
  // A result is named after what makes it, and a function after what it uses.
  const body = declaration.equals(scope) ? declaration.childForFieldName("body") : undefined;
  if (holds(declaration, use) && !(body && holds(body, use))) return false;
  return use.type !== "type_identifier" || declaration.type === "import_clause";
}

/** A sample that says it leaves code out may well leave out `Filter`, and the use of `Filters`. */
function mayBeLeftOut(use: string, { name, scope }: Binding, { statements }: Sample): boolean {
  const isLonger = use.startsWith(name.text) || name.text.startsWith(use);
  return isLonger && !scope.parent && /(?:\/\/|#)\W*(?:\.\.\.|omit|snip)/i.test(statements);
}

/** Another sample's parameters and local variables do not reach into a function of this one. */
function isBoundOnPage(name: string, { scope }: Binding, { samples }: Page): boolean {
  const isLocal = scope.parent !== null;
  return samples
    .filter(({ language, statements }) => LANGUAGES.includes(language) && statements.includes(name))
    .flatMap((sample) => bindingsIn(treeOf(sample), sample.language))
    .some((binding) => binding.name.text === name && !(isLocal && binding.scope.parent));
}
