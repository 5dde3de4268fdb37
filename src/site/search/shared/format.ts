// The files of the index, as the build writes them and the browser reads them.
//
// Each is a script that leaves one value on its own <script> element, because a page on file:// may load nothing else.
// The catalogue has a fixed name. Every other file is named after its content, so a cache cannot mix two builds.
// A language's sections are numbered from 0, through its pages in the order of their addresses.
// Words are stored as written: the browser stems the query and the few words that sort near it, so a build runs no stemmer.
// Text without spaces is stored as pairs of characters, since a dictionary would differ between versions of Node.

export const CATALOGUE_NAME = "index.js";

/** By language. */
export type Catalogue = Record<string, Edition>;

export interface Edition {
  /** How many sections each page has, as numbers in the form below. */
  sectionCounts: string;
  /** The files that hold a `TermShard`, each with its first term, folded. */
  terms: [first: string, file: string][];
  /** The files that hold a list of `PageRecord`, each with the number of its first page. */
  pages: [first: number, file: string][];
  /** The file that holds every plain word, folded and with spaces between. Only a mistyped query needs it. */
  words: string;
  /** The file that holds a function from a word to its stem. */
  stemmer: string;
}

/** Both hold one item a term, with spaces between. Terms are in the order of their folded forms. */
export interface TermShard {
  terms: string;
  /** Two numbers a section: how far it is from the one before, and the term's weight in it. */
  postings: string;
}

/** The opening ends with a space where the section goes on. */
export type SectionRecord = [id: string, heading: string, opening: string];
export type PageRecord = [url: string, title: string, sections: SectionRecord[]];

// A number is written five bits a character, the lowest first, in characters that JSON leaves as they are.
const BASE = 32;
const LAST_DIGIT = "(".charCodeAt(0);
const EARLIER_DIGIT = "]".charCodeAt(0);

export function lengthOfNumber(number: number): number {
  let length = 1;
  for (let rest = number; rest >= BASE; rest >>>= 5) length++;
  return length;
}

/** Returns the offset after it. */
export function writeNumber(bytes: Uint8Array, offset: number, number: number): number {
  let end = offset;
  let rest = number;
  for (; rest >= BASE; rest >>>= 5) bytes[end++] = EARLIER_DIGIT + (rest % BASE);
  bytes[end] = LAST_DIGIT + rest;
  return end + 1;
}

export function readNumbers(text: string): number[] {
  const numbers: number[] = [];
  let number = 0;
  let scale = 1;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= EARLIER_DIGIT) {
      number += (code - EARLIER_DIGIT) * scale;
      scale *= BASE;
    } else {
      numbers.push(number + (code - LAST_DIGIT) * scale);
      number = 0;
      scale = 1;
    }
  }
  return numbers;
}
