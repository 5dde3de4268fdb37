// TeX, made into MathML while the site is built: a paragraph between $$, a `math` fence and, where they are on,
// $…$, \(…\), \[…\] and \begin{…}…\end{…}.

import { messageOf } from "../../../base/diagnostics.js";
import { lazy } from "../../../base/lazy.js";
import { LIMITS } from "../../../base/limits.js";
import { escapeHtml } from "../../../base/text.js";
import { isText, type Leaf, type StartingLine, type VerbatimOpening, withoutPrefixes } from "../blocks/tree.js";
import { type Draft, type Extension, hasFences, type Syntax } from "../extension.js";
import { withoutEscapes } from "../fence-info.js";
import { hasInlineMath, type MathMode, type Span } from "../spans.js";

const temml = lazy<typeof import("temml").default>("temml");

const FENCE = /[`~][ \t{.]*math\b/;
const OPTIONAL_OPENER = /\$|\\[([]|\\begin\{/;
/** "\begin{align*}" */
const ENVIRONMENT = /^\\begin\{([a-z]+\*?)\}/i;
/** Authors shield TeX's braces from other generators' templates with these. Here no template reads a formula. */
const RAW_TAG = /\{%-?\s*(?:end)?(?:raw|verbatim)\s*-?%\}/g;
const BLANK_LINE = /\n[ \t>]*\n/;
const REST_OF_LINE_IS_BLANK = /[ \t]*(?=\n|$)/y;

export const maths: Extension = {
  name: "maths",
  mayOccurIn(text, { math }) {
    if (math === "none") return false;
    const mayHaveFence = hasFences(text) && text.includes("math") && FENCE.test(text);
    return mayHaveFence || text.includes("$$") || (hasInlineMath(math) && OPTIONAL_OPENER.test(text));
  },
  opens,
  showFence({ language, code, start }, draft) {
    const html = language === "math" ? mathml(code, true, start, draft) : undefined;
    return html && asBlock(html);
  },
  rewrite(draft) {
    for (const block of draft.prose.tree.leaves) {
      if (block.kind === "verbatim" && block.name === "maths") showBlock(block, draft);
      if (!hasInlineMath(draft.syntax.math) || !isText(block)) continue;
      for (const span of draft.prose.spansIn(block)) if (span.kind === "math") showSpan(span, block, draft);
    }
  },
};

/** The formula is found whole, so that a line such as "- x" inside it starts no list. */
function opens(
  { text, content, start, interruptsParagraph }: StartingLine,
  { math }: Syntax,
): VerbatimOpening | undefined {
  const delimiters = delimitersAt(content, math);
  if (!delimiters) return undefined;
  const [opener, closer] = delimiters;
  const ahead = text.slice(start + opener.length, start + LIMITS.formulaCharacters);
  const length = ahead.indexOf(closer);
  const tex = ahead.slice(0, length);
  if (length < 0 || !tex.trim()) return undefined;
  // Only a delimiter on a line of its own is sure enough to reach across a blank line, or to cut a paragraph short.
  const standsAlone = content.trimEnd() === opener && !hasFences(tex);
  if (!standsAlone && (BLANK_LINE.test(tex) || (interruptsParagraph && tex.includes("\n")))) return undefined;
  REST_OF_LINE_IS_BLANK.lastIndex = start + opener.length + length + closer.length;
  const endsLine = REST_OF_LINE_IS_BLANK.test(text);
  return endsLine ? { kind: "verbatim", name: "maths", end: REST_OF_LINE_IS_BLANK.lastIndex } : undefined;
}

function delimitersAt(line: string, math: MathMode): [opener: string, closer: string] | undefined {
  if (line.startsWith("$$")) return ["$$", "$$"];
  if (math !== "all" && math !== "arithmatex") return undefined;
  if (line.startsWith("\\[")) return ["\\[", "\\]"];
  const environment = ENVIRONMENT.exec(line);
  return environment ? [environment[0], `\\end{${environment[1]}}`] : undefined;
}

function showBlock(block: Leaf, draft: Draft): void {
  const { start, end } = block;
  const written = withoutPrefixes(draft.text.slice(start, end), block).trimEnd();
  const tex = ENVIRONMENT.test(written) ? written : written.slice(2, -2);
  const formula = mathml(texOf(tex, draft), true, start, draft);
  const html = formula ? asBlock(formula) : `<p>${escapeHtml(written)}</p>`;
  draft.edits.push({ start, end, text: draft.slots.addBlock({ text: written, html }) });
}

function showSpan({ start, end, opener }: Span, block: Leaf, draft: Draft): void {
  const written = withoutPrefixes(draft.text.slice(start, end), block);
  const tex = written.slice(opener.length, -opener.length).replace(/^`(.*)`$/s, "$1");
  // In a table, a bar needs a backslash to stay in its cell.
  const unescaped = block.kind === "row" ? tex.replaceAll("\\|", "|") : tex;
  const html = mathml(texOf(unescaped, draft), opener === "$$" || opener.endsWith("["), start, draft);
  draft.edits.push({ start, end, text: draft.slots.add(html ? { text: tex, written, html } : { text: written }) });
}

function texOf(written: string, { syntax }: Draft): string {
  return syntax.math === "escaped" ? withoutEscapes(written) : written;
}

function asBlock(mathml: string): string {
  return `<div class="math">${mathml}</div>`;
}

function mathml(tex: string, displayMode: boolean, offset: number, draft: Draft): string | undefined {
  try {
    if (tex.length > LIMITS.formulaCharacters) throw new Error(`it has over ${LIMITS.formulaCharacters} characters`);
    const source = draft.slots.asText(tex).replace(RAW_TAG, "").trim();
    return temml().renderToString(source, { displayMode, annotate: true, throwOnError: true });
  } catch (thrown) {
    const cause = messageOf(thrown)
      .trim()
      .split("\n")[0]
      ?.replace(/^ParseError:\s*| at (?:position|end of input).*/g, "");
    const hint = 'mend the TeX or, if this is no formula, put it in backticks or set "math: false"';
    draft.warn(offset, "math", `this formula stays as text: ${cause}`, hint);
    return undefined;
  }
}
