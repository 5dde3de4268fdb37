// Go's constants and variables, which come in groups.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { childText, fieldsOf, partsOf } from "../../symbols/trees.js";
import { type Declaration, type Group, spanOf } from "../declarations.js";
import { docAbove, docAround, isExported, textWithout } from "./comments.js";
import { plain, typeNameIn } from "./types.js";

// go/doc lists a group under a type if this share of its lines have that type.
const SHARE_OF_TYPE = 0.75;

export function valuesOf(source: Source, statement: Node): Declaration[] {
  const kind = statement.type === "const_declaration" ? "constant" : "variable";
  const specs = partsOf(statement).flatMap((part) => (part.type === "var_spec_list" ? partsOf(part) : [part]));
  let lastType: string | undefined;
  const lines = specs.map((spec) => {
    const values = partsOf(spec.childForFieldName("value")).map(({ text }) => text);
    // A constant with no value repeats the line above it.
    lastType = childText(spec, "type") ?? (kind === "constant" && !values.length ? lastType : undefined);
    return { spec, values, type: lastType, names: fieldsOf(spec, "name").map(({ text }) => text) };
  });
  const shown = lines.filter(({ names }) => names.some(isExported));
  const unexported = lines.filter((line) => !shown.includes(line));
  // Where a constant's value depends on its place, those before it keep theirs, without their names.
  const isCounted =
    kind === "constant" && lines.some(({ spec, values }) => !values.length || /\biota\b/.test(spec.text));
  const lastShown = isCounted ? (shown.at(-1)?.spec.startIndex ?? 0) : 0;
  const hidden = unexported.map(({ spec, names }) => {
    const blanks = spec.text.replace(/^[\p{L}\p{N}_]+(?:, *[\p{L}\p{N}_]+)*/u, names.map(() => "_").join(", "));
    return { part: spec, standIn: spec.startIndex < lastShown ? blanks : undefined };
  });
  const hasBrackets = /^\w+\s*\(/.test(statement.text);
  const doc = docAbove(source, statement);
  const text = textWithout(source, statement, hasBrackets ? hidden : []);
  const isGroup = hasBrackets || lines.some(({ names }) => names.length > 1);
  const group: Group | undefined = isGroup ? { doc, text, span: spanOf(source, statement) } : undefined;
  const belongsTo = commonType(shown.map(({ type }) => typeNameIn(type)));
  return lines.flatMap(({ spec, values, type, names }) =>
    names.map((name, index) => ({
      ...plain(source, kind, name, hasBrackets ? spec : statement, hasBrackets ? docAround(source, spec) : doc),
      type,
      value: values.length === names.length ? values[index] : undefined,
      text: hasBrackets ? `${statement.firstChild?.text} ${textWithout(source, spec, [])}` : text,
      group,
      belongsTo,
    })),
  );
}

function commonType(types: readonly (string | undefined)[]): string | undefined {
  const own = types.filter((type) => type && !type.includes("."));
  return new Set(own).size === 1 && own.length >= Math.floor(types.length * SHARE_OF_TYPE) ? own[0] : undefined;
}
