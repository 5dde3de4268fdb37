// One language's index, of which it loads only the files that a query needs.
import { type Edition, type PageRecord, readNumbers, type TermShard } from "../shared/format.js";
import { folded } from "../shared/terms.js";

export interface IndexedTerm {
  text: string;
  folded: string;
  postings: string;
}

type Stemmer = (word: string) => string;

// On a large site, a letter or two start the terms of many files.
const MOST_FILES_A_PREFIX = 4;

export class IndexReader {
  /** By section: the number of its page. */
  readonly pageOf: number[] = [];
  /** By page: the number of its first section. */
  readonly firstSectionOf: number[] = [];
  private readonly files = new Map<string, Promise<unknown>>();

  constructor(
    private readonly edition: Edition,
    private readonly loadFile: (name: string) => Promise<unknown>,
  ) {
    for (const [page, count] of readNumbers(edition.sectionCounts).entries()) {
      this.firstSectionOf.push(this.pageOf.length);
      for (let section = 0; section < count; section++) this.pageOf.push(page);
    }
  }

  stemmer(): Promise<Stemmer> {
    return this.file(this.edition.stemmer, (stemmer: Stemmer) => stemmer);
  }

  words(): Promise<string[]> {
    return this.file(this.edition.words, (words: string) => words.split(" "));
  }

  /** The terms whose folded forms start with `prefix`. Where they fill many files, those from around `word` on. */
  async termsStarting(prefix: string, word: string): Promise<IndexedTerm[]> {
    const shards = this.edition.terms;
    const filesBefore = (term: string): number => shards.findLastIndex(([first]) => first < term);
    const fileBefore = (term: string): number => Math.max(0, filesBefore(term));
    const end = fileBefore(`${prefix}\uffff`) + 1;
    const start = Math.max(fileBefore(prefix), Math.min(fileBefore(word), end - MOST_FILES_A_PREFIX));
    const names = shards.slice(start, Math.min(end, start + MOST_FILES_A_PREFIX)).map(([, name]) => name);
    const loaded = await Promise.all(names.map((name) => this.file(name, termsInShard)));
    return loaded.flat().filter((term) => term.folded.startsWith(prefix));
  }

  async page(number: number): Promise<PageRecord> {
    const [first, name] = this.edition.pages.findLast(([start]) => start <= number) as [number, string];
    const records = await this.file(name, (value: PageRecord[]) => value);
    return records[number - first] as PageRecord;
  }

  private file<Stored, Read>(name: string, read: (value: Stored) => Read): Promise<Read> {
    if (!this.files.has(name)) this.files.set(name, (this.loadFile(name) as Promise<Stored>).then(read));
    return this.files.get(name) as Promise<Read>;
  }
}

function termsInShard(shard: TermShard): IndexedTerm[] {
  const postings = shard.postings.split(" ");
  return shard.terms
    .split(" ")
    .map((text, index) => ({ text, folded: folded(text), postings: postings[index] as string }));
}
