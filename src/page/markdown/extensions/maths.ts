// TeX, made into MathML while the site is built: a paragraph between $$, a `math` fence and, where they are on,
// $…$, \(…\), \[…\] and \begin{…}…\end{…}.
import { lazy } from "../../../base/lazy.js";
import { LIMITS } from "../../../base/limits.js";
import { escapeHtml, matchAt } from "../../../base/text.js";
import type { StartingLine, VerbatimOpening } from "../blocks/tree.js";
import { type Draft, type Extension, hasFences, type Syntax } from "../extension.js";
import { matchesAtSome } from "../needles.js";
import { hasInlineMath, type MathMode } from "../spans.js";
import type { FoundFormula } from "../tex/formulas.js";

const formulas = lazy<typeof import("../tex/formulas.js")>("../tex/formulas.js", import.meta.url);

const FENCE = /[`~]{3,20}[ \t{.]*math\b/y;
const OPTIONAL_OPENER = /\$|\\[([]|\\begin\{/;
/** "\begin{align*}" */
const ENVIRONMENT = /^\\begin\{([a-z]+\*?)\}/i;
const REFERENCE = /(?<!\\)\\(eq)?ref\{([^{}\n]{1,200})\}/g;
const BLANK_LINE = /\n[ \t>]*\n/;
const REST_OF_LINE_IS_BLANK = /[ \t]*(?=\n|$)/y;

export const maths: Extension = {
  mayOccurIn(text, { math }) {
    if (math === "none") return false;
    const mayHaveFence = matchesAtSome(text, "```", FENCE) || matchesAtSome(text, "~~~", FENCE);
    return mayHaveFence || text.includes("$$") || (hasInlineMath(math) && OPTIONAL_OPENER.test(text));
  },
  opens,
  showFence({ start }, language, draft) {
    const formula = language === "math" ? formulas().formulasOf(draft).get(start)?.formula : undefined;
    return formula && asBlock(formula.html);
  },
  rewrite(draft) {
    const all = formulas().formulasOf(draft);
    for (const found of all.values()) {
      if (found.kind !== "fence")
        draft.edits.push({ start: found.start, end: found.end, text: placeholderFor(found, draft) });
    }
    if (all.size) linkBareReferences(draft);
  },
};

/** The formula is found whole, so that a line such as "- x" inside it starts no list. */
function opens(line: StartingLine, { math }: Syntax): VerbatimOpening | undefined {
  const { text, content, start, previous, interruptsParagraph } = line;
  const delimiters = delimitersAt(content, math);
  if (!delimiters) return undefined;
  const [opener, closer] = delimiters;
  const ahead = text.slice(start + opener.length, start + LIMITS.formulaCharacters);
  const length = ahead.indexOf(closer);
  const tex = ahead.slice(0, length);
  if (length < 0 || !tex.trim()) return undefined;
  // Only a delimiter on a line of its own is sure enough to reach across a blank line.
  const standsAlone = content.trimEnd() === opener && !hasFences(tex);
  if (!standsAlone && BLANK_LINE.test(tex)) return undefined;
  const startAbove = interruptsParagraph && previous ? previous.start : start;
  const above = text.slice(Math.max(startAbove, start - LIMITS.formulaCharacters), start);
  const closesOneAbove = opener === "$$" && above.replace(/`[^`]*`/g, "").split("$$").length % 2 === 0;
  if (closesOneAbove) return undefined;
  const endsLine = matchAt(REST_OF_LINE_IS_BLANK, text, start + opener.length + length + closer.length);
  return endsLine ? { kind: "verbatim", name: "maths", end: REST_OF_LINE_IS_BLANK.lastIndex } : undefined;
}

function delimitersAt(line: string, math: MathMode): [opener: string, closer: string] | undefined {
  if (line.startsWith("$$")) return ["$$", "$$"];
  if (math !== "all" && math !== "arithmatex") return undefined;
  if (line.startsWith("\\[")) return ["\\[", "\\]"];
  const environment = ENVIRONMENT.exec(line);
  return environment ? [environment[0], `\\end{${environment[1]}}`] : undefined;
}

function placeholderFor({ kind, tex, formula, ...found }: FoundFormula, { slots }: Draft): string {
  // A slot cannot hold another, such as that of an include.
  const written = slots.asText(found.written);
  if (kind === "span")
    return slots.add(formula ? { text: tex, written, plain: formula.plain, html: formula.html } : { text: written });
  return slots.addBlock({ text: written, html: formula ? asBlock(formula.html) : `<p>${escapeHtml(written)}</p>` });
}

/** As in LaTeX, a reference needs no dollars around it. */
function linkBareReferences(draft: Draft): void {
  const typesetter = formulas().typesetterOf(draft.slots);
  for (const { match, start, end } of draft.prose.matches(REFERENCE)) {
    const link = typesetter.linkTo(match[2] as string, match[1] !== undefined);
    if (link) draft.edits.push({ start, end, text: draft.slots.add(link) });
  }
}

function asBlock(mathml: string): string {
  return `<div class="math">${mathml}</div>`;
}
