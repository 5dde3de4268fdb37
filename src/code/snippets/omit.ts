// The lines that the call spelling hides because they end in OMIT. The Go spelling has godoc's simpler rule.
import { endsInOmit, type Line, type Snippet } from "./lines.js";

// "START OMIT", "end of setup OMIT", "PART2 OMIT": a marker in a file that has no comments.
const BARE_MARKER = /^(?:(?:START|END|STOP|BEGIN|start|end|stop|begin)[\w ]*|[A-Z][A-Z\d_]*) OMIT$/;
// OMIT as a word, which "JSON_OMIT" does not hold. "START_OMIT" and "ENDOMIT" are markers all the same.
const LAST_WORD = /(?:\b|\b(?:START|END|STOP|BEGIN)\d*_?)OMIT$/;
// A line that ends in one of these goes on below, so a lone OMIT there is a value.
const UNFINISHED = /[,(=[|&+?]$/;

const STRING = /"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])*'|`[^`]*`/g;
const CLOSED_COMMENT = /\/\*.*?\*\//g;
const COMMENT_STARTS = [
  // Not the slashes of "https://".
  /(?<!:)\/\/|\/\*|<!--|\(\*\s/,
  // Not "#define MODE OMIT" or "this.#mode".
  /(?:^|\s)#(?!\s*(?:define|undef|if|ifdef|ifndef|elif|pragma)\b)|#\s*OMIT$/,
  // Not "count--" or "--mode".
  /(?:^|\s)--+(?:\s|OMIT$)/,
  // Not the semicolon that ends a statement.
  /\s;/,
  // These start a comment only at the start of a line.
  /^(?:[;%'"!]|\*\s|::|@?rem\s|dnl\s)/i,
];
/** Signs that are operators in most languages, and start a comment after code in these. */
const COMMENT_SIGNS: [extension: RegExp, sign: string][] = [
  [/\.(?:tex|sty|cls|erl|hrl|m|pro|ps)$/i, "%"],
  [/\.(?:lisp|el|scm|rkt|clj[cs]?|asm|s|ini)$/i, ";"],
  [/\.(?:vb|vbs|bas)$/i, "'"],
  [/\.(?:f|f90|f95|f03|f08)$/i, "!"],
];
// A comment starts long before this, and the bound keeps the search for strings short.
const MOST_CHARACTERS_READ = 2000;

export function withoutOmitted(lines: readonly Line[], snippet: Snippet): Line[] {
  return lines.filter((line) => !(endsInOmit(line) && isOmitMarker(line, snippet)));
}

function isOmitMarker({ text, number }: Line, snippet: Snippet): boolean {
  const written = text.trim();
  if (!LAST_WORD.test(written)) return false;
  if (/^\w+$/.test(written)) return !UNFINISHED.test(snippet.lines[number - 2]?.trimEnd() ?? "");
  return BARE_MARKER.test(written) || endsInComment(written.slice(-MOST_CHARACTERS_READ), snippet.name);
}

function endsInComment(text: string, fileName: string): boolean {
  const code = text.replace(STRING, "s").replace(CLOSED_COMMENT, " ");
  if (COMMENT_STARTS.some((start) => start.test(code))) return true;
  return COMMENT_SIGNS.some(([extension, sign]) => extension.test(fileName) && code.includes(sign));
}
