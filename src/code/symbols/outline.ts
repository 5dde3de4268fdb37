// Lists the declarations of a file, in the way that its language needs.
import type { Snippet } from "../snippets/lines.js";
import { variantsOf } from "./c/conditionals.js";
import { outlineOfVariants } from "./c/merge.js";
import { outlineOfC } from "./c/outline.js";
import { tokensOf } from "./c/tokens.js";
import type { Outline } from "./declaration.js";
import { outlineFromTree } from "./from-tree.js";
import type { Language, TreeLanguage } from "./languages.js";

export function outlineOf(snippet: Snippet, language: Language): Outline {
  if ("grammars" in language) return outlineOfC(snippet, language.grammars);
  if (language.hasConditionals) return outlineOfCSharp(snippet, language);
  return outlineFromTree(snippet.text, snippet.lines, language);
}

/** The grammar of C# takes an #if only between whole declarations, so it is given each variant with none. */
function outlineOfCSharp({ text, lines }: Snippet, language: TreeLanguage): Outline {
  const tokens = tokensOf(text, "csharp");
  const directiveLines = new Set(tokens.filter(({ kind }) => kind === "directive").map(({ line }) => line));
  const variants = variantsOf(tokens, lines.length);
  return outlineOfVariants(variants, lines, (leftOut) => {
    const kept = lines.map((line, index) => (leftOut[index + 1] || directiveLines.has(index + 1) ? "" : line));
    return outlineFromTree(kept.join("\n"), lines, language, variants.conditionals);
  });
}
