// Strips a module of its types and makes it CommonJS. That forgives what Node's own modules would not, such as a type
// that is exported again without `type`.
import type * as Ast from "acorn";
import type { Transform } from "sucrase";
import { messageOf } from "../../../../base/diagnostics.js";
import { applyEdits, type Edit, insertion } from "../../../../base/edits.js";
import { nameOf, namesDeclaredBy } from "../../../../base/javascript.js";
import { lazy } from "../../../../base/lazy.js";
import { parsePlainly } from "./parser.js";

const sucrase = lazy<typeof import("sucrase")>("sucrase");

/** Where it is used, and not where a string only names it. */
const IMPORT_META = /(?<![\w"'`.])import\.meta\b/g;

export function toCommonJs(code: string, has: Record<"typescript" | "jsx", boolean>): string {
  const syntaxes = (["typescript", "jsx"] as const).filter((one) => has[one]);
  const convert = (text: string, transforms: Transform[]): string =>
    sucrase().transform(text, { transforms, disableESTransforms: true, jsxRuntime: "automatic", production: true })
      .code;
  try {
    const plain = (syntaxes.length ? convert(code, syntaxes) : code).replace(IMPORT_META, "__importMeta");
    return /\b(?:im|ex)port\b/.test(plain) ? convert(hoisted(plain), ["imports"]) : plain;
  } catch (thrown) {
    // It matters only if the module is loaded.
    return `throw new SyntaxError(${JSON.stringify(messageOf(thrown))});`;
  }
}

/** Sucrase leaves imports and exports where they stand. But a circle of imports works only if they come first. */
function hoisted(code: string): string {
  const [getters, imports, edits]: [string[], string[], Edit[]] = [[], [], []];
  const offer = (name: string, local = name): number =>
    getters.push(`__export(${JSON.stringify(name)}, () => ${local});`);
  for (const node of parsePlainly(code)?.body.filter(({ type }) => /^(?:Im|Ex)port/.test(type)) ?? []) {
    const { declaration, source, specifiers } = node as Ast.ExportNamedDeclaration;
    const names = declaration ? namesDeclaredBy(declaration) : [];
    const isDefault = node.type === "ExportDefaultDeclaration";
    if (source) imports.push(`${code.slice(node.start, node.end)};`);
    else if (isDefault) offer("default", names[0] ?? "__default");
    else if (declaration) for (const name of names) offer(name);
    else for (const { exported, local } of specifiers) offer(nameOf(exported), nameOf(local));
    const isNameless = isDefault && !names.length;
    edits.push({ start: node.start, end: declaration?.start ?? node.end, text: isNameless ? "var __default = " : ";" });
    if (isNameless) edits.push(insertion(node.end, ";"));
  }
  const marker = getters.length ? "export {};" : "";
  return [marker, ...getters, ...imports, applyEdits(code, edits)].join("");
}
