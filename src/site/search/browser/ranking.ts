// Orders sections by how well they answer a query.
import { folded, termsOf, tokensOf } from "../shared/terms.js";
import type { Result } from "./contract.js";
import type { IndexReader } from "./index-reader.js";
import type { Match } from "./matching.js";

interface Ranked {
  section: number;
  score: number;
  isComplete: boolean;
}

/** What a word counts for that is in the page's top section, which has the title, or elsewhere on the page. */
const SHARE_FROM = { top: 0.4, elsewhere: 0.15 };
/** What is left of a section's score when it has only some of the words. */
const SHARE_IF_INCOMPLETE = 0.6;
const MOST_SECTIONS_A_PAGE = 3;

/** The best sections of the pages that have every required term. */
export function bestSections(index: IndexReader, matches: readonly Match[], most: number): number[] {
  const required = matches.filter(({ isRequired }) => isRequired);
  const [pages = new Set<number>(), ...others] = required.map(
    ({ scores }) => new Set(Array.from(scores.keys(), (section) => index.pageOf[section] as number)),
  );
  return [...pages]
    .filter((page) => others.every((holders) => holders.has(page)))
    .flatMap((page) => bestOfPage(index, matches, page))
    .sort(byScore)
    .slice(0, most)
    .map(({ section }) => section);
}

/** The sections that have every required term themselves, the best first. */
export function completeSections(matches: readonly Match[]): number[] {
  const required = matches.filter(({ isRequired }) => isRequired);
  return [...(required[0]?.scores.keys() ?? [])]
    .filter((section) => required.every(({ scores }) => scores.has(section)))
    .map((section) => {
      const score = matches.reduce((sum, { scores }) => sum + (scores.get(section) ?? 0), 0);
      return { section, score, isComplete: true };
    })
    .sort(byScore)
    .map(({ section }) => section);
}

/** The index knows no order of words. But a reader who types a whole heading of several words means that section. */
export function withExactHeadingsFirst(results: Result[], required: readonly Match[]): Result[] {
  if (required.length < 2) return results;
  const isExact = ({ heading, title }: Result): boolean => {
    const terms = tokensOf(heading || title).flatMap(termsOf);
    const words = new Set(terms.filter(({ kind }) => kind === "word").map(({ text }) => folded(text)));
    return words.size === required.length && [...words].every((word, place) => required[place]?.terms.includes(word));
  };
  return [...results.filter(isExact), ...results.filter((result) => !isExact(result))];
}

function bestOfPage(index: IndexReader, matches: readonly Match[], page: number): Ranked[] {
  const top = index.firstSectionOf[page] as number;
  const sections: number[] = [];
  for (let section = top; index.pageOf[section] === page; section++) {
    if (matches.some(({ scores }) => scores.has(section))) sections.push(section);
  }
  const fromPage = matches.map(({ scores }) => {
    const best = sections.reduce((highest, section) => Math.max(highest, scores.get(section) ?? 0), 0);
    return Math.max(SHARE_FROM.top * (scores.get(top) ?? 0), SHARE_FROM.elsewhere * best);
  });

  const ranked = sections.map((section): Ranked => {
    let score = 0;
    for (const [place, { scores }] of matches.entries()) {
      score += Math.max(scores.get(section) ?? 0, fromPage[place] as number);
    }
    const isComplete = matches.every(({ isRequired, scores }) => !isRequired || scores.has(section));
    return { section, score: isComplete ? score : score * SHARE_IF_INCOMPLETE, isComplete };
  });
  // A page's best section stands for the page. Any other must have all the words itself.
  return ranked
    .sort(byScore)
    .filter(({ isComplete }, place) => isComplete || place === 0)
    .slice(0, MOST_SECTIONS_A_PAGE);
}

function byScore(a: Ranked, b: Ranked): number {
  return b.score - a.score || a.section - b.section;
}
