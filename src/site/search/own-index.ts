// ssg's own index: gathers split pages, and makes the files that shared/format.ts describes.
import { hashOf } from "../../base/hash.js";
import { cached } from "../../base/lazy.js";
import { sortedBy } from "../../base/text.js";
import { groupBy } from "../../base/values.js";
import { ENGINE_OUTPUT, INDEX_FOLDER, type SearchFiles } from "./document.js";
import { postingsOf, type Vocabulary } from "./postings.js";
import { engineScript, stemmerScript, valueScript } from "./scripts.js";
import { CATALOGUE_NAME, type Catalogue, type Edition, lengthOfNumber, writeNumber } from "./shared/format.js";
import { folded } from "./shared/terms.js";
import type { SplitPage } from "./splitter.js";

/** Names a file after its content, adds it to the index, and returns the name. */
type AddFile = (kind: string, script: string) => string;

// A query loads a file or two for each word, and one for each result. A large site gets larger files, not more.
const TERM_FILES = { bytes: 32_000, most: 400 };
const PAGE_FILES = { bytes: 16_000, most: 400 };
/** What a slip of the keyboard may be corrected to. */
const PLAIN_WORD = /^[^\d.+#:-]{3,}$/;

export class OwnIndex {
  private readonly pages = new Map<string, SplitPage>();
  private readonly vocabulary: Vocabulary = { terms: [], places: new Map() };
  private readonly placeByTerm = new Map<string, number>();

  /** Every page that a thread has split must come here, in any order, since each brings some of the thread's terms. */
  set(key: string, page: SplitPage): void {
    const { thread, first, added } = page.vocabulary;
    const places = cached(this.vocabulary.places, thread, () => []);
    while (places.length < first) places.push(0);
    for (const [index, term] of added.entries()) {
      places[first + index] = cached(this.placeByTerm, term, () => this.vocabulary.terms.push(term) - 1);
    }
    this.pages.set(key, page);
  }

  delete(key: string): void {
    this.pages.delete(key);
  }

  /** The same pages give the same bytes, whichever threads split them. The catalogue comes last. */
  files(): SearchFiles {
    const files: SearchFiles = new Map([[ENGINE_OUTPUT, Buffer.from(engineScript())]]);
    const addFile: AddFile = (kind, script) => {
      const bytes = Buffer.from(script);
      const name = `${kind}-${hashOf(bytes, 12)}.js`;
      files.set(INDEX_FOLDER + name, bytes);
      return name;
    };
    const inOrder = sortedBy(this.pages.values(), ({ url }) => url);
    const byLanguage = groupBy(inOrder, ({ language }) => language.toLowerCase());
    const catalogue: Catalogue = {};
    for (const [language, pages] of byLanguage) {
      catalogue[language] = {
        sectionCounts: sectionCounts(pages),
        ...addTermFiles(pages, this.vocabulary, addFile),
        pages: addPageFiles(pages, addFile),
        stemmer: addFile("stemmer", stemmerScript(language)),
      };
    }
    return files.set(INDEX_FOLDER + CATALOGUE_NAME, Buffer.from(valueScript(JSON.stringify(catalogue))));
  }
}

function sectionCounts(pages: readonly SplitPage[]): string {
  const counts = pages.map(({ sectionEnds }) => sectionEnds.length);
  const bytes = Buffer.alloc(counts.reduce((length, count) => length + lengthOfNumber(count), 0));
  let offset = 0;
  for (const count of counts) offset = writeNumber(bytes, offset, count);
  return bytes.toString("latin1");
}

function addTermFiles(pages: SplitPage[], vocabulary: Vocabulary, addFile: AddFile): Pick<Edition, "terms" | "words"> {
  const { terms, bytes, offsets } = postingsOf(pages, vocabulary);
  const offsetOf = (index: number): number => offsets[index] as number;
  const sizes = terms.map((term, index) => term.length + offsetOf(index + 1) - offsetOf(index));
  const shards = runsOf(sizes, TERM_FILES).map(([start, end]): [string, string] => {
    // The postings need no escapes, and are most of the index, so they go around JSON.stringify.
    const postings = bytes.toString("latin1", offsetOf(start), offsetOf(end) - 1);
    const json = `{"terms":${JSON.stringify(terms.slice(start, end).join(" "))},"postings":"${postings}"}`;
    return [folded(terms[start] as string), addFile("terms", valueScript(json))];
  });
  const words = new Set(terms.filter((term) => PLAIN_WORD.test(term)).map(folded));
  return { terms: shards, words: addFile("words", valueScript(JSON.stringify([...words].join(" ")))) };
}

function addPageFiles(pages: readonly SplitPage[], addFile: AddFile): Edition["pages"] {
  const records = pages.map(({ record }) => record);
  const sizes = records.map(({ length }) => length);
  return runsOf(sizes, PAGE_FILES).map(([start, end]) => [
    start,
    addFile("pages", valueScript(`[${records.slice(start, end).join(",")}]`)),
  ]);
}

/** Divides items of these sizes among files. */
function runsOf(sizes: readonly number[], files: { bytes: number; most: number }): [start: number, end: number][] {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  // Rounded up to a multiple, so that a small edit does not move every boundary.
  const limit = files.bytes * Math.ceil(total / files.most / files.bytes);
  const runs: [number, number][] = [];
  let start = 0;
  let filled = 0;
  for (const [index, size] of sizes.entries()) {
    filled += size;
    if (filled < limit && index < sizes.length - 1) continue;
    runs.push([start, index + 1]);
    start = index + 1;
    filled = 0;
  }
  return runs;
}
