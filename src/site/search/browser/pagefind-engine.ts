// Answers queries from Pagefind's index. Pagefind picks that of the page's language.
import type { Host, Result, SearchEngine } from "./contract.js";

interface PagefindResult {
  raw_url: string;
  meta: { title?: string };
  excerpt: string;
}

interface Pagefind {
  search(query: string): Promise<{ results: { data(): Promise<PagefindResult> }[] }>;
}

/** What joins the parts of "a.b(c)" or "a->b", which the index holds as words of their own. */
const JOINERS = /(?:[.:(]+|->)(?=[a-z_])/gi;

export async function createEngine({ root }: Host): Promise<SearchEngine> {
  const pagefind: Pagefind = await import(`${root}pagefind/pagefind.js`);
  return {
    async search(query, most) {
      const { results } = await pagefind.search(query.replace(JOINERS, " "));
      return Promise.all(results.slice(0, most).map(async (result) => resultOf(await result.data())));
    },
  };
}

function resultOf({ raw_url: url, meta, excerpt }: PagefindResult): Result {
  const pieces = excerpt.split(/<\/?mark>/).map((piece) => piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">"));
  return { url, title: meta.title ?? url, heading: "", excerpt: pieces };
}
