// JavaScript and TypeScript as acorn reads them, for a config that is not run and for samples.
import type * as Ast from "acorn";
import { lazy, once } from "./lazy.js";

export const acorn = lazy<typeof import("acorn")>("acorn");
const typescript = lazy<typeof import("@sveltejs/acorn-typescript")>("@sveltejs/acorn-typescript");
export const typescriptParser = once((): typeof Ast.Parser => acorn().Parser.extend(typescript().tsPlugin()));

export function nameOf(node: Ast.Identifier | Ast.Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

export function namesDeclaredBy(node: Ast.AnyNode): string[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => boundBy(id));
  const isDeclaration = node.type.endsWith("Declaration") && "id" in node;
  return isDeclaration && node.id?.type === "Identifier" ? [node.id.name] : [];
}

function boundBy(pattern: Ast.AnyNode | null): string[] {
  if (pattern?.type === "Identifier") return [pattern.name];
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(boundBy);
  if (pattern?.type === "ObjectPattern") return pattern.properties.flatMap(boundBy);
  if (pattern?.type === "Property") return boundBy(pattern.value);
  if (pattern?.type === "AssignmentPattern") return boundBy(pattern.left);
  return pattern?.type === "RestElement" ? boundBy(pattern.argument) : [];
}
