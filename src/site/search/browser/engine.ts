// Answers queries from ssg's own index.
import { CATALOGUE_NAME, type Catalogue, type PageRecord, type SectionRecord } from "../shared/format.js";
import { type Section, sectionsOf } from "../shared/sections.js";
import type { Host, Result, SearchEngine } from "./contract.js";
import { countWanted, excerptOf, type Matched, markedWhole } from "./excerpts.js";
import { IndexReader } from "./index-reader.js";
import { correctedMatchOf, type Match, matchOf } from "./matching.js";
import { holds, parseQuery, phrasesIn, type Wanted } from "./query.js";
import { bestSections, completeSections, withExactHeadingsFirst } from "./ranking.js";

// Each may cost the fetch of a page.
const MOST_SECTIONS_READ = 100;

export async function createEngine(host: Host): Promise<SearchEngine> {
  const loadFile = (name: string): Promise<unknown> => host.load(`ssg-search/${name}`);
  // A cached catalogue would name files that are gone.
  const catalogue = (await loadFile(`${CATALOGUE_NAME}?${Date.now()}`)) as Catalogue;
  const edition = catalogue[nearestLanguage(Object.keys(catalogue), host.language)];
  if (!edition) return { search: async () => [] };
  const index = new IndexReader(edition, loadFile);
  const fetched = new Map<string, Promise<Section[]>>();

  function sectionsAt(url: string): Promise<Section[]> {
    const read = (html: string): Section[] => sectionsOf(ownPartOf(html), host.decode);
    const sections = fetched.get(url) ?? host.fetchPage(url).then(read, () => []);
    fetched.set(url, sections);
    return sections;
  }

  async function placeOf(section: number): Promise<[...PageRecord, place: number]> {
    const page = index.pageOf[section] as number;
    return [...(await index.page(page)), section - (index.firstSectionOf[page] as number)];
  }

  async function resultOf(section: number, matched: Matched): Promise<Result> {
    const [url, title, records, place] = await placeOf(section);
    const [id, heading, opening] = records[place] as SectionRecord;
    const goesOn = opening.endsWith(" ");
    const result = {
      url: place ? `${url}#${encodeURIComponent(id)}` : url,
      title,
      heading,
      excerpt: markedWhole(goesOn ? `${opening}…` : opening, matched),
    };
    // The index holds only how a section opens. If that does not show why it was found, the page itself will.
    const isShown = countWanted(`${heading || title} ${opening}`, matched) >= new Set(matched.values()).size;
    if (isShown || !goesOn) return result;
    return { ...result, refine: async () => excerptOf(sectionText(await sectionsAt(url), records, place), matched) };
  }

  /** Undefined where the page cannot be fetched to tell, as from file://. */
  async function hasPhrases(section: number, phrases: readonly string[]): Promise<boolean | undefined> {
    const [url, title, records, place] = await placeOf(section);
    const [, heading, opening] = records[place] as SectionRecord;
    const holdsAll = (text: string): boolean =>
      phrases.every((one) => holds(heading || title, one) || holds(text, one));
    if (holdsAll(opening)) return true;
    if (!opening.endsWith(" ")) return false;
    const sections = await sectionsAt(url);
    return sections.length ? holdsAll(sectionText(sections, records, place)) : undefined;
  }

  /** Those that have the phrases, and then those that may. Pages are fetched only until there are enough. */
  async function withPhrases(candidates: number[], phrases: readonly string[], most: number): Promise<number[]> {
    const sure: number[] = [];
    const possible: number[] = [];
    for (let start = 0; start < Math.min(candidates.length, MOST_SECTIONS_READ) && sure.length < most; start += most) {
      const batch = candidates.slice(start, start + most);
      const answers = await Promise.all(batch.map((section) => hasPhrases(section, phrases)));
      sure.push(...batch.filter((_, place) => answers[place]));
      possible.push(...batch.filter((_, place) => answers[place] === undefined));
    }
    return [...sure, ...possible].slice(0, most);
  }

  return {
    async search(query, most) {
      const matches = await matchesOf(index, parseQuery(query));
      const required = matches.filter(({ isRequired }) => isRequired);
      const matched = new Map(required.flatMap(({ terms }, place) => terms.map((term) => [term, place] as const)));
      const phrases = phrasesIn(query);
      const sections = phrases.length
        ? await withPhrases(completeSections(matches), phrases, most)
        : bestSections(index, matches, most);
      const results = await Promise.all(sections.map((one) => resultOf(one, matched)));
      return withExactHeadingsFirst(results, required);
    },
  };
}

/** A layout may say "en-US" where the site says "en", or the other way round. */
function nearestLanguage(languages: readonly string[], ofPage: string): string {
  const tag = ofPage.toLowerCase();
  const baseOf = (language: string): string | undefined => language.split("-")[0];
  const related = languages.filter((language) => baseOf(language) === baseOf(tag));
  return related.find((language) => language === tag) ?? related[0] ?? languages[0] ?? "";
}

function matchesOf(index: IndexReader, query: readonly Wanted[]): Promise<Match[]> {
  return Promise.all(
    query.map(async (wanted) => {
      const match = await matchOf(index, wanted);
      return match.scores.size || !wanted.isRequired ? match : correctedMatchOf(index, wanted);
    }),
  );
}

/** Without the layout's header and footer, where it marks what lies between them. */
function ownPartOf(html: string): string {
  const start = html.search(/<main[\s>]/i);
  const end = html.lastIndexOf("</main>");
  return start >= 0 && end > start ? html.slice(start, end) : html;
}

/** A layout puts headings of its own above the top section, so that is all before the second section in the index. */
function sectionText(sections: readonly Section[], records: readonly SectionRecord[], place: number): string {
  const find = (record?: SectionRecord): number => sections.findIndex(({ id }) => id === record?.[0]);
  if (place) return sections[find(records[place])]?.text ?? "";
  const next = find(records[1]);
  const top = next < 0 ? sections : sections.slice(0, next);
  return top.map(({ text }) => text).join(" ");
}
