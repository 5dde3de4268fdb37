// Strips a module of its types and makes it CommonJS, line for line. That forgives what Node's own modules would not,
// such as a type that is exported again without `type`.
import type { Transform } from "sucrase";
import { applyEdits, type Edit } from "../../../../base/edits.js";
import { lazy } from "../../../../base/lazy.js";
import { parseSample } from "./parser.js";

const sucrase = lazy<typeof import("sucrase")>("sucrase");

/** Where it is used, and not where a string only names it. */
const IMPORT_META = /(?<![\w"'`.])import\.meta\b/g;
/** What sucrase makes of `export const a = 1, b = 2`, of which it exports only the first. */
const CUT_OFF_LIST = /; exports\.([\w$]+) = \1\s*,/;
const EXPORTED_FUNCTION = /^export (default )?(?:async )?function\b[ *]*([\w$]+)/gm;

export function toCommonJs(code: string, { isTyped, hasJsx }: { isTyped: boolean; hasJsx: boolean }): string {
  const transforms: Transform[] = ["imports"];
  if (isTyped) transforms.push("typescript");
  if (hasJsx) transforms.push("jsx");
  const options = { transforms, disableESTransforms: true, jsxRuntime: "automatic", production: true } as const;
  const convert = (text: string): string =>
    sucrase().transform(text.replace(IMPORT_META, "__importMeta"), options).code;
  const made = convert(code);
  return hoistedExports(code) + (CUT_OFF_LIST.test(made) ? convert(withOneNameAnExport(code)) : made);
}

/** In a circle of imports, a module's functions can be called before it has run. */
function hoistedExports(code: string): string {
  const exports = Array.from(
    code.matchAll(EXPORTED_FUNCTION),
    ([, isDefault, name]) => `if (typeof ${name} === "function") exports.${isDefault ? "default" : name} = ${name};`,
  );
  return exports.length ? `"use strict";${exports.join("")}` : "";
}

function withOneNameAnExport(code: string): string {
  const edits = (parseSample(code)?.body ?? []).flatMap((node): Edit[] => {
    if (node.type !== "ExportNamedDeclaration" || node.declaration?.type !== "VariableDeclaration") return [];
    const { kind, declarations } = node.declaration;
    const text = `; export ${kind} `;
    return declarations
      .slice(1)
      .map(({ start }, index) => ({ start: declarations[index]?.end ?? start, end: start, text }));
  });
  return applyEdits(code, edits);
}
