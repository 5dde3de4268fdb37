// What a reader has typed, as the terms to look for.
import { folded, isOperator, isUnspaced, termsOf, tokensOf } from "../shared/terms.js";

export interface Wanted {
  text: string;
  /** Whether a result must have it. Otherwise it only ranks higher if it does. */
  isRequired: boolean;
  /** Whether it may be the start of a longer term. */
  isOpen: boolean;
}

const MOST_WANTED = 32;
/** Straight or curly, French, German or Japanese. The last may still be open, while it is being typed. */
const QUOTED = /["“”„«»「]([^"“”„«»「」]+)(["“”«»」]?)/g;
/** In a script without spaces, a phrase may start and end at any character. */
const WORD_OR_CHARACTER = /\w+|[\p{L}\p{N}]/gu;

export function parseQuery(query: string): Wanted[] {
  // Here quotation marks only end a word.
  const chunks = query.split(/[\s“”„«»「」]+/).filter(Boolean);
  const wanted = new Map<string, Wanted>();
  for (const [place, chunk] of chunks.entries()) {
    const tokens = tokensOf(chunk);
    const hasName = !tokens.every(isOperator);
    for (const token of tokens) {
      const isBeingTyped = place === chunks.length - 1 && token === tokens.at(-1) && query.endsWith(token);
      // The "?." of "a?.b" and the "&" of "Q & A" are a help, but "??" on its own is the question.
      const isAside = isOperator(token) && (hasName || (token.length === 1 && chunks.length > 1));
      const terms = termsOf(token).filter(({ kind }) => kind !== "part");
      const lastWord = terms.findLastIndex(({ kind }) => kind === "word");
      for (const [index, { text, kind }] of terms.entries()) {
        const isRequired = (kind === "word" && !isAside) || wanted.get(text)?.isRequired === true;
        // A lone Chinese character is in the index as the start of pairs.
        const isHalfAPair = isUnspaced(text) && [...text].length === 1;
        const isOpen = isHalfAPair || (isBeingTyped && index >= lastWord && !isOperator(text));
        wanted.set(text, { text, isRequired, isOpen });
      }
    }
  }
  return [...wanted.values()].slice(0, MOST_WANTED);
}

/** Words in quotation marks must stand together. The index knows no order of words, so `holds` asks the text itself. */
export function phrasesIn(query: string): string[] {
  return Array.from(query.matchAll(QUOTED)).flatMap(([, text = "", closer]) => {
    const words = wordsOf(text);
    if (!words.trim()) return [];
    const mayGoOn = !closer && /\S$/.test(text);
    return [mayGoOn ? words.trimEnd() : words];
  });
}

export function holds(text: string, phrase: string): boolean {
  return wordsOf(text).includes(phrase);
}

/** Without case, accents and punctuation, and with a space on each side of each word. */
function wordsOf(text: string): string {
  const words = tokensOf(text).flatMap((token) => {
    if (isOperator(token)) return token.length > 1 ? [token] : [];
    if (isUnspaced(token)) return token.normalize("NFKC").toLowerCase().match(WORD_OR_CHARACTER) ?? [];
    return termsOf(token).flatMap(({ text: term, kind }) => (kind === "word" ? [term] : []));
  });
  return ` ${words.map(folded).join(" ")} `;
}
