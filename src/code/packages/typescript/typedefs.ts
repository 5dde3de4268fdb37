// The types that a JavaScript module declares in comments, by `@typedef` and `@callback`. It exports them all.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { type Declaration, declared, spanOf } from "../declarations.js";
import { linesOfDoc, textOfDoc } from "../doc-lines.js";
import { docIn, isDoc, labelsIn } from "./comments.js";
import { bracedType, type Tag, tagsIn } from "./tags.js";

export function typedefsIn(source: Source, root: Node): Declaration[] {
  return root.children.flatMap((comment) => {
    const doc = comment?.type === "comment" && isDoc(comment.text) ? docIn(source, comment) : undefined;
    if (!comment || !doc) return [];
    const tags = tagsIn(linesOfDoc(doc));
    return tags.flatMap((tag): Declaration[] => {
      const { name, type: written } = headOf(tag);
      // `@typedef {import("./a").B} B` only imports.
      if (!/^(?:typedef|callback)$/.test(tag.name) || !name || written?.startsWith("import(")) return [];
      const type = tag.name === "callback" ? functionType(tags) : (written ?? "object");
      const declaration = declared("type", name, spanOf(source, comment), doc);
      return [{ ...declaration, labels: labelsIn(doc), type, text: `type ${name} = ${type}` }];
    });
  });
}

/** "{number} size" or "{number} [size]" */
function headOf({ lines }: Tag): { name: string | undefined; type: string | undefined } {
  const text = textOfDoc(lines).trim();
  const { type, end = 0 } = bracedType(text) ?? {};
  return { name: /^\s*\[?([\w$]+)(?![\w$.])/.exec(text.slice(end))?.[1], type };
}

function functionType(tags: readonly Tag[]): string {
  const parameters = tags.filter(({ name }) => name === "param").map(headOf);
  const written = parameters.flatMap(({ name, type = "any" }) => (name ? `${name}: ${type}` : []));
  const result = tags.find(({ name }) => /^returns?$/.test(name));
  return `(${written.join(", ")}) => ${(result && headOf(result).type) ?? "void"}`;
}
