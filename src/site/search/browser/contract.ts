// What the search box (theme/assets/ssg-search.js) and an engine expect of each other.
// The modules of this folder run in the browser. They know nothing of its document, so Node can run them too.

export interface Host {
  /** The address of the site's root, with a slash at its end. */
  root: string;
  /** The language of the page that the reader is on. */
  language: string;
  /** Runs a script, named from the site's root, and gives the value that it leaves. */
  load(path: string): Promise<unknown>;
  /** A page's HTML. It fails on file://. */
  fetchPage(url: string): Promise<string>;
  /** Turns entities into characters. */
  decode(html: string): string;
}

/** Text, of which the pieces at odd places match the query. */
export type Marked = string[];

export interface Result {
  /** From the site's root, with the fragment of its section. */
  url: string;
  title: string;
  /** Empty for the top of a page. */
  heading: string;
  excerpt: Marked;
  /** Fetches a better excerpt, if there may be one. */
  refine?: () => Promise<Marked | undefined>;
}

export interface SearchEngine {
  search(query: string, most: number): Promise<Result[]>;
}
