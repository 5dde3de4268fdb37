// The one small edit that makes code parse, if there is one. Most code that does not parse is not meant to, and has none.
import { ELISION, withoutLinesOfDots } from "../trees.js";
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
/** A comment that stands for a value, as in `token: /* yours *\/,` or `save(/* a file *\/, 2)`. */
const COMMENT_FOR_A_VALUE =
  /(?<=[:=([,]\s{0,40})\/\*[^\n*]*\*\/(?=[ \t]*[,;])|(?<=[:=] ?)\/\*[^\n*]*\*\/(?=[ \t]*(?:[)\]}]|$))/gm;
const LINE_OF_ELISION = /^\W*(?:\.\.\.|…|snip\b|etc\b|omitted|and so on)/i;
/** What authors write beside code that is wrong on purpose. */
const ADMISSION =
  /❌|syntax ?error|parse error|(?:trailing|missing) (?:comma|quote|bracket|brace|paren)|malformed|invalid (?:json|syntax)/i;

export function admitsFault(text: string): boolean {
  return ADMISSION.test(text);
}

/** It may throw GrammarNeeded. */
export function findMend(written: string, writtenLanguage: string): Mend | undefined {
  const code = withoutLinesOfDots(written).replace(COMMENT_FOR_A_VALUE, (comment) => "0".padEnd(comment.length));
  const outline = outlineOf(code, writtenLanguage);
  const { masked, comments } = outline;
  if (masked.some((line) => line.search(ELISION) >= 0) || comments.some(admitsFault)) return undefined;
  const [lines, writtenLines] = [code.split("\n"), written.split("\n")];
  const elisions = writtenLines.flatMap((text, line) =>
    LINE_OF_ELISION.test(text.slice(masked[line]?.trimEnd().length)) ? line : [],
  );
  // Whatever reads comments in JSON takes a last comma too.
  const language = writtenLanguage === "json" && (comments.length || elisions.length) ? "jsonc" : writtenLanguage;
  const mends = mendsFor(lines, outline, language).filter(
    (mend) => !elisions.some((line) => mayStandFor(mend, line, masked)),
  );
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

/** What is left out may hold what seems to be missing right above it, or a line that closes a bracket anywhere. */
function mayStandFor({ line, inserted = "" }: Mend, elision: number, masked: readonly string[]): boolean {
  const text = masked[line] ?? "";
  const isRightBelow = elision >= line && masked.slice(line + 1, elision).every((between) => !between.trim());
  // Nothing goes on a string, a line that has just opened a block, or a statement that is back at the margin.
  const mayGoOn = !/["'`]/.test(inserted) && !/[([{]\s*$|^[)\]}]/.test(text);
  return inserted.includes("\n") || (isRightBelow && mayGoOn);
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
