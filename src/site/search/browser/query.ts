// What a reader has typed, as the terms to look for.
import { isOperator, isUnspaced, termsOf, tokensOf } from "../shared/terms.js";

export interface Wanted {
  text: string;
  /** Whether a result must have it. Otherwise it only ranks higher if it does. */
  isRequired: boolean;
  /** Whether it may be the start of a longer term. */
  isOpen: boolean;
}

const MOST_WANTED = 32;

export function parseQuery(query: string): Wanted[] {
  // phrases.ts sees to quotation marks. Here they only end a word.
  const chunks = query
    .replace(/[“”„«»「」]/g, " ")
    .split(/\s+/)
    .filter(Boolean);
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
