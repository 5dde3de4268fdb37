// What a CommonJS file exports by assigning to `module.exports` and `exports`.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { childText, partsOf } from "../../symbols/trees.js";
import { isHidden } from "../declarations.js";
import { commentOf } from "./comments.js";
import { valueNamed } from "./declare.js";
import { requiredBy } from "./imports.js";
import type { ScriptModule } from "./module.js";
import { unquoted } from "./signatures.js";

const TARGET = /^(?:module\.)?exports(?:\.([\w$]+))?$/;
const USE_OF_EXPORTS = /(?<![\w$."'`])(?:module\.)?exports\b(?!["'`:])/g;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*).*/gm;

/** `statements` are those of the file's top level. */
export function readCommonJs(source: Source, statements: readonly Node[], module: ScriptModule): void {
  let understood = 0;
  for (const statement of statements) {
    let value = statement.type === "expression_statement" ? statement.firstNamedChild : null;
    const names: (string | undefined)[] = [];
    for (; value?.type === "assignment_expression"; value = value.childForFieldName("right")) {
      const target = TARGET.exec(childText(value, "left") ?? "");
      if (target) names.push(target[1]);
    }
    for (const name of value ? new Set(names) : []) {
      if (name) exportValue(source, module, name, statement, value as Node);
      else exportWhole(source, module, statement, value as Node);
    }
    understood += names.length;
  }
  const uses = source.text.replace(COMMENT_LINE, "").match(USE_OF_EXPORTS)?.length ?? 0;
  if (!uses || uses > understood) module.doubt ??= "makes its exports as it runs";
  if (uses && !module.exports.length) module.gap ??= "makes its exports as it runs";
}

/** For a file that has `export` too, which a build for CommonJS overrules by this. */
export function assignsExports({ text }: Source): boolean {
  return text.includes("module.exports") && /\bmodule\.exports[\w.]* ?=[^=]/.test(text.replace(COMMENT_LINE, ""));
}

function exportWhole(source: Source, module: ScriptModule, statement: Node, value: Node): void {
  const parts = value.type === "object" ? partsOf(value) : [];
  for (const part of parts) {
    const from = part.type === "spread_element" ? requiredBy(partsOf(part)[0]) : undefined;
    const key = unquoted(childText(part, "key") ?? childText(part, "name") ?? part.text);
    if (from !== undefined) module.exports.push({ from, name: "*", as: undefined });
    else if (/^[\w$]+$/.test(key)) exportValue(source, module, key, part, part.childForFieldName("value") ?? part);
    else module.doubt ??= "makes its exports as it runs";
  }
  if (value.type === "object") return;
  const from = requiredBy(value);
  if (from !== undefined) module.exports.push({ from, name: "*", as: undefined });
  else exportValue(source, module, "default", statement, value);
  if (from === undefined) module.doubt ??= "exports one value, which may have any members";
}

export function exportValue(source: Source, module: ScriptModule, name: string, whole: Node, value: Node): void {
  const from = requiredBy(value);
  const isInternal = isHidden(commentOf(source, whole));
  if (from !== undefined) module.exports.push({ from, name: "*", as: name, isInternal });
  else if (value.type.endsWith("identifier")) module.exports.push({ local: value.text, as: name, isInternal });
  else {
    // No name of the file can start with a dot, so this hides none.
    module.declarations.set(`.${name}`, valueNamed(source, name, whole, value));
    module.exports.push({ local: `.${name}`, as: name });
  }
}
