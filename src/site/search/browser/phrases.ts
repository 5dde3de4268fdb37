// Words in quotation marks must stand together. The index knows no order of words, so the text itself is asked.
import { folded, isOperator, isUnspaced, termsOf, tokensOf } from "../shared/terms.js";

/** Straight or curly, French, German or Japanese. The last may still be open, while it is being typed. */
const QUOTED = /["“”„«»「]([^"“”„«»「」]+)(["“”«»」]?)/g;
/** In a script without spaces, a phrase may start and end at any character. */
const WORD_OR_CHARACTER = /\w+|[\p{L}\p{N}]/gu;

/** The query's phrases, in the form that `holds` looks for. */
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
