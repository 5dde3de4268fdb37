// The one small edit that makes code parse, if there is one. Most code that does not parse is not meant to, and has none.
import { bracketMends } from "./brackets.js";
import { commaMends } from "./commas.js";
import { type Mend, mendedLine } from "./mend.js";
import { type Outline, outlineOf } from "./outline.js";
import { firstErrorLine, parses } from "./parsing.js";
import { openBackticks, quoteMends } from "./quotes.js";

const MOST_TRIES = 40;
/** Each try parses all of the code, so a long file gets fewer. */
const CHARACTERS_TO_TRY = 200_000;
const HAS_BACKTICKS = ["go", "javascript", "jsx", "typescript", "tsx"];
/** Three dots that are neither a spread, as in `...rest`, nor Go's `args...` or `...string`. */
const ELISION = /…|(?<![\w)\]}[.])\.\.\.(?![\w$([{*\]])/;
const ELISION_IN_COMMENT = /^\W*(?:\.\.\.|…|snip\b|etc\b|omitted|and so on)/i;
/** What authors write beside code that is wrong on purpose. */
const ADMISSION =
  /❌|syntax ?error|parse error|(?:trailing|missing) (?:comma|quote|bracket|brace|paren)|malformed|invalid (?:json|syntax)/i;

export function admitsFault(text: string): boolean {
  return ADMISSION.test(text);
}

/** It may throw GrammarNeeded. */
export function findMend(code: string, writtenLanguage: string): Mend | undefined {
  const outline = outlineOf(code, writtenLanguage);
  const { masked, comments } = outline;
  if (masked.some((line) => ELISION.test(line))) return undefined;
  if (comments.some((comment) => ELISION_IN_COMMENT.test(comment) || admitsFault(comment))) return undefined;
  // Whatever reads comments in JSON takes a last comma too.
  const language = writtenLanguage === "json" && comments.length ? "jsonc" : writtenLanguage;
  const lines = code.split("\n");
  const mends = mendsFor(lines, outline, language);
  if (!mends.length || parses(code, language)) return undefined;

  const tries = Math.min(MOST_TRIES, Math.ceil(CHARACTERS_TO_TRY / code.length));
  if (mends.length > tries) {
    const stumble = firstErrorLine(code, language);
    mends.sort((a, b) => Math.abs(a.line - stumble) - Math.abs(b.line - stumble));
  }
  return mends.slice(0, tries).find((mend) => {
    const mended = lines.map((text, line) => (line === mend.line ? mendedLine(text, mend) : text));
    return parses(mended.join("\n"), language);
  });
}

function mendsFor(lines: readonly string[], outline: Outline, language: string): Mend[] {
  const backticks =
    HAS_BACKTICKS.includes(language) && !outline.comments.join().includes("`") ? openBackticks(lines) : [];
  const openQuotes = outline.openQuotes.length ? outline.openQuotes : backticks;
  if (openQuotes.length) return quoteMends(lines, openQuotes);
  // To a shell, commas and most brackets are letters.
  if (language === "bash") return [];
  return bracketMends(outline.masked) ?? commaMends(outline.masked, language);
}
