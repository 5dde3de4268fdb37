// Finds the formulas of a text and typesets them, in the order in which a reader meets them.
import { messageOf } from "../../../base/diagnostics.js";
import { oncePer } from "../../../base/lazy.js";
import { isText, type Leaf, type Stretch, withoutPrefixes } from "../blocks/tree.js";
import type { Draft } from "../extension.js";
import { parseInfo, withoutEscapes } from "../fence-info.js";
import type { Slots } from "../slots.js";
import { hasInlineMath, type Span } from "../spans.js";
import { type Formula, Typesetter } from "./typesetter.js";

/** Authors shield TeX's braces from other generators' templates with these. Here no template reads a formula. */
const RAW_TAG = /\{%-?\s*(?:end)?(?:raw|verbatim)\s*-?%\}/g;

export interface FoundFormula extends Stretch {
  kind: "fence" | "block" | "span";
  /** With its delimiters. */
  written: string;
  tex: string;
  isDisplay: boolean;
  /** There is none where the TeX cannot be read. */
  formula?: Formula | undefined;
}

/** A page's Markdown may be read in several parts, which share their slots. */
export const typesetterOf = oncePer((_: Slots) => new Typesetter());

/** By where each starts. */
export const formulasOf = oncePer((draft: Draft): Map<number, FoundFormula> => {
  const all = draft.prose.tree.leaves.flatMap((block) => formulasIn(block, draft));
  const finishers = all.map((found) => read(found, draft));
  for (const [index, found] of all.entries()) {
    found.formula = finishers[index]?.();
    for (const label of found.formula?.unknownLabels ?? []) {
      const hint = "a \\label counts in an equation or align environment, or beside a \\tag, on the same page";
      draft.warn(found.start, "math", `no numbered equation has the label "${label}"`, hint);
    }
  }
  return new Map(all.map((found) => [found.start, found]));
});

function formulasIn(block: Leaf, draft: Draft): FoundFormula[] {
  const { start, end } = block;
  if (block.kind === "code") {
    const isMaths = block.info.includes("math") && parseInfo(block.info).language === "math";
    if (!isMaths || draft.fences.has(block)) return [];
    const tex = block.lines.join("\n");
    return [{ kind: "fence", start, end, written: tex, tex, isDisplay: true }];
  }
  if (block.kind === "verbatim" && block.name === "maths") {
    const written = withoutPrefixes(draft.text.slice(start, end), block).trimEnd();
    const tex = texOf(written.startsWith("\\begin") ? written : written.slice(2, -2), draft);
    return [{ kind: "block", start, end, written, tex, isDisplay: true }];
  }
  if (!hasInlineMath(draft.syntax.math) || !isText(block)) return [];
  return draft.prose.spansIn(block).flatMap((span) => (span.kind === "math" ? formulaOfSpan(span, block, draft) : []));
}

function formulaOfSpan({ start, end, opener }: Span, block: Leaf, draft: Draft): FoundFormula {
  const written = withoutPrefixes(draft.text.slice(start, end), block);
  const inside = written.slice(opener.length, -opener.length).replace(/^`(.*)`$/s, "$1");
  // In a table, a bar needs a backslash to stay in its cell.
  const tex = texOf(block.kind === "row" ? inside.replaceAll("\\|", "|") : inside, draft);
  return { kind: "span", start, end, written, tex, isDisplay: opener === "$$" || opener.endsWith("[") };
}

function texOf(written: string, { syntax }: Draft): string {
  return syntax.math === "escaped" ? withoutEscapes(written) : written;
}

function read({ tex, isDisplay, start }: FoundFormula, draft: Draft): (() => Formula) | undefined {
  try {
    return typesetterOf(draft.slots).read(draft.slots.asText(tex).replace(RAW_TAG, "").trim(), isDisplay);
  } catch (thrown) {
    const [firstLine = ""] = messageOf(thrown).trim().split("\n");
    const cause = firstLine.replace(/^ParseError:\s*| at (?:position|end of input).*/g, "");
    const hint = 'mend the TeX or, if this is no formula, put it in backticks or set "math: false"';
    draft.warn(start, "math", `this formula stays as text: ${cause}`, hint);
    return undefined;
  }
}
