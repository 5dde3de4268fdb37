// Makes a script of each statement of a sample, which hands over the names that it declares and the values that are
// claimed. So a name can be declared again, and outlives its sample. `__ssg` is the `Hooks` of child/order.ts.
import type * as Ast from "acorn";
import { applyEdits, type Edit, insertion } from "../../../../base/edits.js";
import { nameOf, namesDeclaredBy } from "../../../../base/javascript.js";
import type { Claim } from "./find.js";

export interface Statement {
  /** Counted from 1. */
  line: number;
  /** The number of its own claim, or -1. */
  claim: number;
  /** It may still have types. */
  code: string;
}

const ONLY_FOR_TYPES = /^TS(?:TypeAlias|Interface|DeclareFunction)/;

/** Imports and functions come first, since JavaScript hoists them. */
export function instrument(code: string, body: readonly Ast.AnyNode[], claims: readonly Claim[]): Statement[] {
  const statements = body.flatMap(withoutExport).filter(exists);
  const isHoisted = ({ type }: Ast.AnyNode): boolean => type === "ImportDeclaration" || type === "FunctionDeclaration";
  return [...statements.filter(isHoisted), ...statements.filter((node) => !isHoisted(node))].map((node) => {
    const { start, end } = node;
    const place = { line: node.loc?.start.line ?? 1, claim: claims.findIndex((one) => one.statement.end === end) };
    if (node.type === "ImportDeclaration") return { ...place, code: asRequire(node) };
    const isInside = ({ subject }: Claim): boolean => subject.start >= start && subject.start < end;
    const edits = claims.flatMap((claim, index) => (isInside(claim) ? editsFor(claim, index, start) : []));
    // A later sample may assign to a constant as if it were its own.
    const text = applyEdits(code.slice(start, end), edits).replace(/^(?:const(?! enum\b)|var)\b/, "let");
    // Declared first, a name whose statement throws throws when it is used, and has no older value.
    const names = namesDeclaredBy(node).map(
      (name) => `__ssg.declare("${name}", () => ${name}, (__new) => ${name} = __new);`,
    );
    return { ...place, code: `${names.join("")};${text}` };
  });
}

/** Their offsets count from `origin`. */
function editsFor({ subject, isLogged }: Claim, index: number, origin: number): Edit[] {
  const { arguments: logged = [] } = isLogged ? (subject as Ast.CallExpression) : {};
  const start = (logged[0] ?? subject).start - origin;
  const end = (logged.at(-1) ?? subject).end - origin;
  const [opening, closing] = isLogged ? [`...__ssg.check(${index})([`, "])"] : [`__ssg.check(${index})((`, "))"];
  return [insertion(start, opening), insertion(end, closing)];
}

function withoutExport(node: Ast.AnyNode): Ast.AnyNode[] {
  if (!node.type.startsWith("Export")) return [node];
  const declared = "declaration" in node ? node.declaration : undefined;
  return declared && namesDeclaredBy(declared).length ? [declared] : [];
}

/** Whether anything is left of it when the types are gone. */
function exists(node: Ast.AnyNode): boolean {
  const { declare, importKind } = node as { declare?: boolean; importKind?: string };
  return !declare && importKind !== "type" && !ONLY_FOR_TYPES.test(node.type);
}

function asRequire({ source, specifiers }: Ast.ImportDeclaration): string {
  const names = specifiers.map((one) => {
    const value = `__ssg.imported(__module, ${JSON.stringify(exportOf(one))})`;
    return `__ssg.declare("${one.local.name}", () => ${value});`;
  });
  return `${names.join("")}let __module = require(${JSON.stringify(source.value)});`;
}

function exportOf(specifier: Ast.ImportDeclaration["specifiers"][number]): unknown {
  if (specifier.type !== "ImportSpecifier") return specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
  return nameOf(specifier.imported);
}
