// Turns the terms of each section into the sections of each term.
import { lengthOfNumber, writeNumber } from "./shared/format.js";
import { folded } from "./shared/terms.js";
import { type SplitPage, WEIGHT_BITS } from "./splitter.js";

/** The terms of all threads. */
export interface Vocabulary {
  terms: string[];
  /** By thread: for each of its own numbers, the place in `terms`. */
  places: Map<number, number[]>;
}

export interface Postings {
  /** Those that the pages have, in the order of their folded forms. */
  terms: string[];
  /** Each term's postings, with a space after them. */
  bytes: Buffer;
  /** Where each term's postings start, and last where they all end. */
  offsets: number[];
}

const WEIGHT_MASK = (1 << WEIGHT_BITS) - 1;

/** One pass measures each term's postings, and a second writes them, so that they need no lists in between. */
export function postingsOf(pages: readonly SplitPage[], vocabulary: Vocabulary): Postings {
  const lengths = new Uint32Array(vocabulary.terms.length);
  forEachPosting(pages, vocabulary, (term, distance, weight) => {
    lengths[term] = (lengths[term] as number) + lengthOfNumber(distance) + lengthOfNumber(weight);
  });

  const order = sortedTerms(vocabulary.terms, lengths);
  const cursors = new Uint32Array(vocabulary.terms.length);
  const offsets = [0];
  let size = 0;
  for (const term of order) {
    cursors[term] = size;
    size += (lengths[term] as number) + 1;
    offsets.push(size);
  }

  const bytes = Buffer.alloc(size, " ");
  forEachPosting(pages, vocabulary, (term, distance, weight) => {
    cursors[term] = writeNumber(bytes, writeNumber(bytes, cursors[term] as number, distance), weight);
  });
  return { terms: order.map((term) => vocabulary.terms[term] as string), bytes, offsets };
}

/** `distance` is from the last section that had the term. */
function forEachPosting(
  pages: readonly SplitPage[],
  { terms, places }: Vocabulary,
  visit: (term: number, distance: number, weight: number) => void,
): void {
  const lastSections = new Uint32Array(terms.length);
  let section = 0;
  for (const { entries, sectionEnds, vocabulary } of pages) {
    const placeOf = places.get(vocabulary.thread) as number[];
    let index = 0;
    for (const end of sectionEnds) {
      for (; index < end; index++) {
        const entry = entries[index] as number;
        const term = placeOf[entry >>> WEIGHT_BITS] as number;
        visit(term, section - (lastSections[term] as number), entry & WEIGHT_MASK);
        lastSections[term] = section;
      }
      section++;
    }
  }
}

/** The places of the terms that have postings. Sorting strings needs no comparator, and is much quicker for it. */
function sortedTerms(terms: readonly string[], lengths: Uint32Array): number[] {
  const placeByKey = new Map<string, number>();
  for (const [place, term] of terms.entries()) {
    if (!lengths[place]) continue;
    const plain = folded(term);
    placeByKey.set(plain === term ? term : `${plain} ${term}`, place);
  }
  return [...placeByKey.keys()].sort().map((key) => placeByKey.get(key) as number);
}
