// What counts as a word. The build splits pages by these rules, and the browser splits queries by the same.
//
// Text is first cut into tokens, with one quick pattern. Each distinct token is then taken apart once:
//
//   --dry-run            the words "dry" and "run", and the phrases "dry.run" and "--dry"
//   http.ListenAndServe  the words "http" and "listenandserve", the phrase "http.listenandserve", and three parts
//   C++  ??              one word each
//   错误处理              the words "错误" and "处理", the phrase "误处", and the part "理"

/** Stands at the edges of code in a line of prose, where words end but a reader sees no space. */
export const WORD_BREAK = "\x1f";
/** No token holds one of these, and none depends on what lies beyond one. */
export const GAPS: string = ` \0\t\n\r()[]{},;"'${WORD_BREAK}`;

/**
 * A result must hold each "word" of a query, and ranks higher for each "phrase". A "part" of a longer name lets a page
 * be found, and is never asked for.
 */
export interface Term {
  text: string;
  kind: "word" | "phrase" | "part";
}

// Anything beyond ASCII counts as a letter here, apart from spaces and dashes. `termsOf` looks closer.
const LETTERS = String.raw`[\w\u00a1-\u1fff\u2030-\u2fff\u3003-\uffff]+`;
const JOINER = String.raw`\.|->|-|::`;
const FLAG = String.raw`(?<![\w-])--?`;
const SUFFIX = String.raw`\+\+|#(?!\w)`;
const SYMBOL = String.raw`[!#$%&*+\-./:<=>?@^|~]`;
const NO_GAP = `[^${GAPS.replace("]", "\\]")}]`;
const NAME = `(?:${FLAG})?${LETTERS}(?:(?:${JOINER})${LETTERS}){0,9}(?:${SUFFIX})?`;
/** "??" anywhere, but "?" only where it stands alone. */
const OPERATOR = `${SYMBOL}{2,}|(?<!${NO_GAP})${SYMBOL}(?!${NO_GAP})`;
const TOKEN = new RegExp(`${NAME}|${OPERATOR}`, "g");
const ONLY_SYMBOLS = new RegExp(`^${SYMBOL}+$`);

/** The scripts that put no spaces between words: Thai, Lao, Myanmar, Khmer, kana, Han and Hangul. */
const UNSPACED =
  String.raw`\u0e01-\u0eff\u1000-\u109f\u1780-\u17d3\u3005\u3041-\u30fa\u30fc` +
  String.raw`\u3400-\u9fff\uac00-\ud7a3\u{20000}-\u{3ffff}`;
const UNSPACED_RUN = new RegExp(`([${UNSPACED}]+)`, "u");
/** A word, with what may stand before and after it: "::vec", "--force", "C++". */
const PIECE = new RegExp(String.raw`(--|${JOINER})?([\p{L}\p{N}\p{M}_]+)(${SUFFIX})?`, "gu");
/** The same for ASCII, where it is several times as quick. */
const ASCII_PIECE = new RegExp(String.raw`(--|${JOINER})?(\w+)(${SUFFIX})?`, "g");
/** Each of "parse", "HTTP", "Request" and "2" in "parseHTTPRequest_2". */
const PART = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const COMPOUND = /^\w*?(?:_|[a-z\d][A-Z]|[A-Z]{2}[a-z]{2})\w*$/;
const BEYOND_ASCII = /[^ -~]/;
/** The accents of Latin, Greek and Cyrillic, and the vowel signs of Hebrew and Arabic. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;
/** Letters that Unicode does not take apart, and that people type in more than one way. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
  ي: "ی",
  ك: "ک",
};
const ODD_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");

// Anything longer is a hash or encoded data.
const LONGEST_WORD = 80;
const LONGEST_OPERATOR = 4;

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function isOperator(text: string): boolean {
  return ONLY_SYMBOLS.test(text);
}

export function isUnspaced(text: string): boolean {
  return UNSPACED_RUN.test(text);
}

/** The terms of one token, in lower case but with their accents, which the stemmers need. */
export function termsOf(token: string): Term[] {
  if (isOperator(token)) return token.length > LONGEST_OPERATOR ? [] : [{ text: token, kind: "word" }];
  if (!BEYOND_ASCII.test(token)) return spacedTerms(token, ASCII_PIECE);
  // Splitting leaves the runs without spaces at the odd places.
  const runs = token.normalize("NFKC").split(UNSPACED_RUN);
  return runs.flatMap((run, index) => (index % 2 ? characterPairs(run) : spacedTerms(run, PIECE)));
}

function spacedTerms(text: string, pieces: RegExp): Term[] {
  const terms: Term[] = [];
  let previous = "";
  pieces.lastIndex = 0;
  for (let piece = pieces.exec(text); piece; piece = pieces.exec(text)) {
    const [, before, written = "", suffix] = piece;
    if (written.length > LONGEST_WORD) continue;
    const word = written.toLowerCase();
    // "C++" is not "C", but "count++" is "count".
    if (suffix) terms.push({ text: word + suffix, kind: word.length === 1 ? "word" : "phrase" });
    if (!suffix || word.length > 1) terms.push({ text: word, kind: "word" });

    if (before && previous) terms.push({ text: `${previous}.${word}`, kind: "phrase" });
    else if (before?.startsWith("-")) terms.push({ text: before + word, kind: "phrase" });
    if (before === "::" || before === "->") terms.push({ text: before, kind: "part" });
    previous = word;

    if (!COMPOUND.test(written)) continue;
    for (const part of written.match(PART) ?? []) terms.push({ text: part.toLowerCase(), kind: "part" });
  }
  return terms;
}

/**
 * Every two neighbours, which takes no dictionary. A query needs only every other pair, so that "错误处理方法" finds
 * "错误处理的方法". The last character starts no pair, so it is a term too.
 */
function characterPairs(run: string): Term[] {
  const characters = [...run];
  return characters.map((character, index): Term => {
    const following = characters.length - 1 - index;
    if (!following) return { text: character, kind: index ? "part" : "word" };
    const isNeeded = index % 2 === 0 || following === 1;
    return { text: character + characters[index + 1], kind: isNeeded ? "word" : "phrase" };
  });
}

/** A term without its accents. Terms are sorted and compared in this form. */
export function folded(term: string): string {
  if (!BEYOND_ASCII.test(term)) return term;
  const bare = term.normalize("NFD").replace(ACCENTS, "").normalize("NFC");
  return bare.replace(ODD_LETTERS, (letter) => PLAIN_LETTERS[letter] as string);
}
