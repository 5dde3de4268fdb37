// Picks the stretch of a section that shows why it was found, and marks the matches in it.
import { folded, isUnspaced, termsOf, tokensOf, WORD_BREAK } from "../shared/terms.js";
import type { Marked } from "./contract.js";

interface Hit {
  start: number;
  end: number;
  /** Which of the query's terms it matches. */
  wanted: number;
}

/** For each term that matched, folded: which of the query's terms it stands for. */
export type Matched = ReadonlyMap<string, number>;

const EXCERPT_CHARACTERS = 150;
const CHARACTERS_BEFORE = 35;
const MOST_HITS = 200;

/** How many of the query's terms a text has. */
export function countWanted(text: string, matched: Matched): number {
  return varietyOf(hitsIn(text, matched));
}

export function markedWhole(text: string, matched: Matched): Marked {
  return marked(text, 0, text.length, hitsIn(text, matched));
}

/** Nothing if the text has no match. */
export function excerptOf(sectionText: string, matched: Matched): Marked | undefined {
  const text = sectionText.replace(/\s+/g, " ").trim();
  const hits = hitsIn(text, matched);
  const reach = EXCERPT_CHARACTERS - CHARACTERS_BEFORE;
  const varieties = hits.map(({ start }) =>
    varietyOf(hits.filter((hit) => hit.start >= start && hit.end <= start + reach)),
  );
  const best = hits[varieties.indexOf(Math.max(...varieties))];
  if (!best) return undefined;

  const start = edgeNear(text, best.start - CHARACTERS_BEFORE);
  const end = edgeNear(text, Math.max(best.end, start + EXCERPT_CHARACTERS));
  const pieces = marked(text, start, end, hits);
  if (start > 0) pieces[0] = `… ${pieces[0]?.trimStart()}`;
  if (end < text.length) pieces.push(`${pieces.pop()} …`);
  return pieces;
}

function varietyOf(hits: readonly Hit[]): number {
  return new Set(hits.map(({ wanted }) => wanted)).size;
}

/** The next space, if one is near. Else the place itself, but never within a surrogate pair. */
function edgeNear(text: string, place: number): number {
  if (place <= 0) return 0;
  if (place >= text.length) return text.length;
  const space = text.slice(place, place + 20).indexOf(" ");
  if (space >= 0) return place + space;
  return /[\udc00-\udfff]/.test(text.charAt(place)) ? place + 1 : place;
}

function hitsIn(text: string, matched: Matched): Hit[] {
  const hits: Hit[] = [];
  let offset = 0;
  for (const token of tokensOf(text)) {
    offset = text.indexOf(token, offset);
    const lowered = token.toLowerCase();
    for (const { text: term, kind } of termsOf(token)) {
      const wanted = matched.get(folded(term));
      if (wanted === undefined) continue;
      const place = lowered.indexOf(term);
      // A phrase's words are marked already. A word that is written in some other form is marked with its token.
      if (place >= 0) hits.push({ start: offset + place, end: offset + place + term.length, wanted });
      else if (kind === "word" && !isUnspaced(token)) hits.push({ start: offset, end: offset + token.length, wanted });
    }
    if (hits.length >= MOST_HITS) break;
    offset += token.length;
  }
  return hits.sort((a, b) => a.start - b.start);
}

function marked(text: string, start: number, end: number, hits: readonly Hit[]): Marked {
  // The places where the text changes between plain and marked. Hits that touch make one mark.
  const edges = [start];
  for (const hit of hits.filter((one) => one.start >= start && one.end <= end)) {
    const last = edges.at(-1) as number;
    if (edges.length > 1 && hit.start <= last) edges[edges.length - 1] = Math.max(last, hit.end);
    else edges.push(hit.start, hit.end);
  }
  return edges.map((edge, index) => text.slice(edge, edges[index + 1] ?? end).replaceAll(WORD_BREAK, ""));
}
