// Finds the terms of the index that may stand for one of a query: its other forms, its completions, its corrections.
// The index holds words as they were written, and only the few near a query's word are ever stemmed.
import { readNumbers } from "../shared/format.js";
import { folded, isUnspaced } from "../shared/terms.js";
import type { IndexedTerm, IndexReader } from "./index-reader.js";
import type { Wanted } from "./query.js";

export interface Match {
  isRequired: boolean;
  /** By section. */
  scores: Map<number, number>;
  /** The terms that matched, folded. */
  terms: string[];
}

/** `closeness` is 1 for the very word that was typed. */
interface Variant {
  term: IndexedTerm;
  closeness: number;
  isCompletion: boolean;
}

const CLOSENESS = {
  otherAccents: 0.95,
  plural: 0.75,
  otherForm: 0.55,
  shortestCompletion: 0.75,
  longestCompletion: 0.3,
};
/** How much a section gains from each variant besides its best. */
const SHARE_OF_FURTHER = 0.15;
/** A word as short as "C" or "mut" starts a great many others. If the site has it, it is more likely meant as it is. */
const SHORT_WORD = { letters: 3, shareOfCompletions: 0.4 };
const SHORTEST_CORRECTED = 4;
const MOST_CORRECTIONS = 6;
const ONLY_LETTERS = /^[\p{L}\p{M}]{3,}$/u;

export async function matchOf(index: IndexReader, wanted: Wanted): Promise<Match> {
  return scored(index, wanted, await variantsOf(index, wanted));
}

/** As if the word had been typed without one slip of the keyboard. */
export async function correctedMatchOf(index: IndexReader, wanted: Wanted): Promise<Match> {
  const typed = folded(wanted.text);
  const words = typed.length < SHORTEST_CORRECTED ? [] : await index.words();
  const corrections = words.filter((word) => isOneSlipApart(typed, word)).slice(0, MOST_CORRECTIONS);
  const variants = await Promise.all(corrections.map((text) => variantsOf(index, { text, isOpen: false })));
  return scored(index, wanted, variants.flat());
}

async function variantsOf(index: IndexReader, { text, isOpen }: Omit<Wanted, "isRequired">): Promise<Variant[]> {
  const stemmer = await index.stemmer();
  const stemOf = (word: string): string => folded(ONLY_LETTERS.test(word) && !isUnspaced(word) ? stemmer(word) : word);
  const typed = folded(text);
  const near = await index.termsStarting(sharedByAllForms(typed, stemOf(text)), typed);
  // A word typed without its accents has the stem of the word with them.
  const spellings = near.filter((term) => term.folded === typed).map((term) => term.text);
  const stems = new Set([text, ...spellings].map(stemOf));
  const share = spellings.length && typed.length <= SHORT_WORD.letters ? SHORT_WORD.shareOfCompletions : 1;

  return near.flatMap((term): Variant[] => {
    const whole = (closeness: number): Variant[] => [{ term, closeness, isCompletion: false }];
    if (term.text === text) return whole(1);
    if (term.folded === typed) return whole(CLOSENESS.otherAccents);
    if (stems.has(stemOf(term.text))) {
      const isPlural = term.folded === `${typed}s` || typed === `${term.folded}s`;
      return whole(isPlural ? CLOSENESS.plural : CLOSENESS.otherForm);
    }
    // The phrase "http.get" adds nothing to the word "http".
    if (!isOpen || !term.folded.startsWith(typed) || term.folded.includes(".", typed.length)) return [];
    const { shortestCompletion: most, longestCompletion: least } = CLOSENESS;
    const closeness = least + ((most - least) * typed.length) / term.folded.length;
    return [{ term, closeness: share * closeness, isCompletion: true }];
  });
}

/** A stem's last letter may differ between its forms, as the "i" of "copi" does from "copy". */
function sharedByAllForms(word: string, stem: string): string {
  const sure = ONLY_LETTERS.test(stem) && stem.length > 3 ? stem.length - 1 : stem.length;
  let length = 1;
  while (length < sure && word[length] === stem[length]) length++;
  return word.slice(0, length);
}

function scored(index: IndexReader, { isRequired }: Wanted, variants: readonly Variant[]): Match {
  const scores = new Map<number, number>();
  const withWholeWord = new Set<number>();
  for (const { term, closeness, isCompletion } of variants) {
    const numbers = readNumbers(term.postings);
    let section = 0;
    for (let place = 0; place < numbers.length; place += 2) {
      section += numbers[place] as number;
      const score = (numbers[place + 1] as number) * closeness;
      const other = scores.get(section) ?? 0;
      scores.set(section, Math.max(score, other) + SHARE_OF_FURTHER * Math.min(score, other));
      if (!isCompletion) withWholeWord.add(section);
    }
  }
  // BM25's inverse document frequency.
  const holders = withWholeWord.size || scores.size;
  const rarity = Math.log(1 + (index.pageOf.length - holders + 0.5) / (holders + 0.5));
  for (const [section, score] of scores) scores.set(section, score * rarity);
  return { isRequired, scores, terms: variants.map(({ term }) => term.folded) };
}

/** Whether one letter is missing, extra or wrong, or two neighbours have changed places. */
export function isOneSlipApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const restIsEqual = (skipInA: number, skipInB: number): boolean =>
    a.slice(same + skipInA) === b.slice(same + skipInB);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && restIsEqual(2, 2);
  return isSwap || restIsEqual(1, 1) || restIsEqual(1, 0) || restIsEqual(0, 1);
}
