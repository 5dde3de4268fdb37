// The punctuation of code that does not parse: a rough reading that tells strings and comments from the rest.
// It only chooses the edits that are worth trying. The parser judges them, so a misreading here finds too little at worst.
import { oncePer } from "../../../base/lazy.js";

export interface Outline {
  /** The lines, with an "x" for each character inside a string and a space for each of a comment. */
  masked: string[];
  comments: string[];
  /** The first two quotes that nothing closes on their lines. Lines and columns count from 0. */
  openQuotes: { line: number; column: number; quote: string }[];
}

export interface Bracket {
  char: string;
  line: number;
  column: number;
}

export const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

const SLASH_COMMENTS = String.raw`//.*|/\*[^]*?(?:\*/|$(?![^]))`;
const HASH_COMMENT = String.raw`(?<![^\s])#.*`;
const TRIPLE_QUOTED = `"""[^]*?(?:"""|$(?![^]))|'''[^]*?(?:'''|$(?![^]))`;
const IN_BACKTICKS = String.raw`\x60(?:[^\x60\\]|\\[^])*\x60?`;
/** A slash starts a pattern only where no value comes before it. */
const PATTERN = String.raw`(?<=[(,=:|&!] ?)/(?![/*>\s])(?:[^/\\\n]|\\.){1,200}/`;
/** Rust's 'a is a lifetime, and only 'a' is a character. */
const CHARACTER = String.raw`'(?:[^'\\\n]|\\[^'\n]{0,9}|\\')'`;

interface Lexis {
  comment: string;
  /** The strings that need no care, since they may run over lines or are always closed. */
  whole: string[];
  quotes: string;
}

const LIKE_C: Lexis = { comment: SLASH_COMMENTS, whole: [TRIPLE_QUOTED, CHARACTER], quotes: '"' };
const LIKE_JAVASCRIPT: Lexis = { comment: SLASH_COMMENTS, whole: [IN_BACKTICKS, PATTERN], quotes: `"'` };
const LEXES: Record<string, Lexis> = {
  bash: { comment: HASH_COMMENT, whole: [String.raw`'[^'\n]*'|\\.`], quotes: '"' },
  go: { ...LIKE_C, whole: [IN_BACKTICKS, CHARACTER] },
  javascript: LIKE_JAVASCRIPT,
  json: { comment: SLASH_COMMENTS, whole: [], quotes: '"' },
  jsonc: { comment: SLASH_COMMENTS, whole: [], quotes: '"' },
  jsx: LIKE_JAVASCRIPT,
  php: { comment: `${SLASH_COMMENTS}|# .*`, whole: [], quotes: `"'` },
  python: { comment: "#.*", whole: [TRIPLE_QUOTED], quotes: `"'` },
  ruby: { comment: HASH_COMMENT, whole: [PATTERN], quotes: `"'` },
  tsx: LIKE_JAVASCRIPT,
  typescript: LIKE_JAVASCRIPT,
};

const tokenPatternOf = oncePer(({ comment, whole, quotes }: Lexis): RegExp => {
  const string = String.raw`(?<quote>[${quotes}])(?:(?!\k<quote>)[^\\\n]|\\[^])*(?<closer>\k<quote>)?`;
  return new RegExp([`(?<comment>${comment})`, ...whole, string].join("|"), "gm");
});

export function outlineOf(code: string, language: string): Outline {
  const outline: Outline = { masked: [], comments: [], openQuotes: [] };
  let masked = "";
  for (const { 0: token, index, groups = {} } of code.matchAll(tokenPatternOf(LEXES[language] ?? LIKE_C))) {
    masked += code.slice(masked.length, index);
    if (groups.comment) outline.comments.push(token);
    if (groups.quote && !groups.closer && outline.openQuotes.length < 2) {
      const before = masked.split("\n");
      outline.openQuotes.push({ line: before.length - 1, column: before.at(-1)?.length ?? 0, quote: groups.quote });
    }
    masked += groups.comment ? token.replace(/[^\n]/g, " ") : maskedString(token);
  }
  outline.masked = (masked + code.slice(masked.length)).split("\n");
  return outline;
}

function maskedString(token: string): string {
  return token.replace(/[^\n]/g, (_, index: number) => (index === 0 || index === token.length - 1 ? '"' : "x"));
}

export function bracketsIn(masked: readonly string[]): Bracket[] {
  return masked.flatMap((text, line) =>
    Array.from(text.matchAll(/[()[\]{}]/g), ({ 0: char, index: column }) => ({ char, line, column })),
  );
}

/** For each line, the innermost bracket that is open at its end. */
export function openAtLineEnds(masked: readonly string[]): (Bracket | undefined)[] {
  const open: Bracket[] = [];
  return masked.map((text, line) => {
    for (const bracket of bracketsIn([text])) {
      if (bracket.char in CLOSERS) open.push({ ...bracket, line });
      else open.pop();
    }
    return open.at(-1);
  });
}
