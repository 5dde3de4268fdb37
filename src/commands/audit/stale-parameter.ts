// stale-parameter: a doc comment describes a parameter that its signature lacks.
import { error } from "../../base/diagnostics.js";
import { locate } from "../../base/source.js";
import { escapePattern, listSome } from "../../base/text.js";
import type { Declaration, Parameter } from "../../code/packages/declarations.js";
import { type Doc, linesOfDoc } from "../../code/packages/doc-lines.js";
import type { Entry, Package } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";
import { type Item, isTable } from "../../page/api/comments/comment.js";
import { readJsDoc } from "../../page/api/comments/jsdoc.js";
import { readDocstring } from "../../page/api/comments/python.js";
import { DEFAULT_SYNTAX } from "../../page/markdown/syntax.js";
import { guessAt } from "./gone-name/hints.js";
import { parametersOf } from "./gone-name/python-keywords.js";
import { publicEntries } from "./public-entries.js";
import type { Audit, Finding, Rule } from "./rule.js";

/** A glance, which spares most packages and most comments their parsing. */
const DESCRIBES_PARAMETERS = /[@:](?:param|arg)|\b(?:Args|Arguments|Params|Parameters)\b/;
const PLAIN_NAME = /^[\p{L}_$][\p{L}\d_$]*$/u;

export const staleParameters: Rule = { code: "stale-parameter", languages: [], inPackage };

function inPackage(found: Package, { packages }: Audit): Finding[] {
  if (found.language === "go" || !packages.sources(found).some(({ text }) => DESCRIBES_PARAMETERS.test(text)))
    return [];
  return publicEntries(found, packages).flatMap((entry) =>
    docsOf(entry.declaration).flatMap((doc) => check(entry, doc, packages)),
  );
}

function docsOf({ doc, overloads = [] }: Declaration): Doc[] {
  const docs = new Set([doc, ...overloads.map((overload) => overload.doc)]);
  return [...docs].flatMap((one) => (one && DESCRIBES_PARAMETERS.test(one.text) ? one : []));
}

function check(entry: Entry, doc: Doc, packages: Packages): Finding[] {
  const isPython = entry.package.language === "python";
  const parameters = isPython ? parametersOf(packages, entry) : parametersOfScript(entry.declaration, doc);
  if (!parameters || parameters.some(({ kind, name }) => kind === "keywords" || !PLAIN_NAME.test(name))) return [];
  const names = new Set(parameters.map(({ name }) => name));
  const lines = linesOfDoc(doc);
  const sections = isPython ? readDocstring(lines, "auto", DEFAULT_SYNTAX) : readJsDoc(lines, "js");
  const items = sections
    .filter(isTable)
    .flatMap(({ kind, items }) => (/^(?:parameters|otherParameters)$/.test(kind) ? items : []));
  const described = new Set((isPython ? beforeAnyHeading(items, names) : items).flatMap(namesOf));
  // A comment may name one by one what the signature takes as a list.
  if (parameters.some(({ kind, name }) => kind === "rest" && !described.has(name))) return [];
  const others = [...names].filter((name) => !described.has(name) && !/^(?:self|cls|this)$/.test(name));
  const hint = others.length
    ? `the comment leaves out ${listSome(others, 5)}`
    : "each real parameter is described, so this one can go";
  return [...described]
    .filter((name) => !names.has(name) && !names.has(`_${name}`) && !isOfItsResult(name, entry.declaration))
    .map((name) => {
      const head = new RegExp(`(?<=^\\W*(?:\\w+, ?)*|(?:param|arg)\\w*\\b.*[ [])${escapePattern(name)}\\b`);
      const line = lines.find(({ text }) => head.test(text)) ?? lines[0];
      const offset = (line?.offset ?? 0) + Math.max(0, line?.text.search(head) ?? 0);
      const message = `${isPython ? entry.canonical : entry.path}() has no parameter "${name}"`;
      return error("stale-parameter", locate({ source: doc.source, offset }), message, guessAt(name, others) ?? hint);
    });
}

/** A heading that is not set off as its style wants, such as "Returns:", reads as a parameter. So does all below it. */
function beforeAnyHeading(items: readonly Item[], parameters: ReadonlySet<string>): readonly Item[] {
  const end = items.findIndex(({ name }) => /^[A-Z][a-z]/.test(name) && !parameters.has(name));
  // In NumPy's style, so does a line of prose that has only one word.
  return items.slice(0, end < 0 ? undefined : end).filter(({ type, lines }) => type || lines.length);
}

/** A function that gives another may describe that one's parameters too. */
function isOfItsResult(name: string, { span }: Declaration): boolean {
  const inner = new RegExp(
    `(?:=>|return|\\):)\\s*(?:async )?(?:function ?\\w*)?\\([^()]*\\b${escapePattern(name)}\\b[^()]*\\)\\s*(?:=>|[:{])`,
  );
  return inner.test(span?.source.text.slice(span.start, span.end) ?? "");
}

/** "x, y" are two, and "options.depth" belongs to one. */
function namesOf({ name }: Item): string[] {
  return name
    .split(/, ?/)
    .map((one) => one.replace(/^(?:\*+|\.{3})|[.[?].*/g, ""))
    .filter((one) => PLAIN_NAME.test(one));
}

/** Undefined where the source does not settle them. */
function parametersOfScript(declaration: Declaration, doc: Doc): Parameter[] | undefined {
  const { signature, overloads = [], decorators = [], span } = declaration;
  // A signature lacks what the body takes from `arguments`, and a parameter that is @internal.
  const takesMore = /\barguments\b|@internal/.test(span?.source.text.slice(span.start, span.end) ?? "");
  // The comment of an implementation has parameters of its own, which no overload shows.
  const isOfImplementation = overloads.length > 0 && !overloads.some((overload) => overload.doc === doc);
  // These tags describe other functions than the one below them.
  const describesOthers = /@(?:callback|overload|typedef|name|function|method)\b/.test(doc.text);
  if (!signature || decorators.length || takesMore || isOfImplementation || describesOthers) return undefined;
  return [signature, ...overloads].flatMap(({ parameters }) => parameters);
}
