// Splits pages into weighted terms, on the thread that rendered them. Terms cross to the index as numbers.
import { threadId } from "node:worker_threads";
import { unescapeHtml } from "../base/text.js";
import { declaredNames } from "./declarations.js";
import type { SearchDocument } from "./document.js";
import type { PageRecord, SectionRecord } from "./shared/format.js";
import { type Section, sectionsOf, tidied } from "./shared/sections.js";
import { termsOf, tokensOf } from "./shared/terms.js";

export interface SplitPage {
  url: string;
  language: string;
  /** Its `PageRecord`, as JSON. */
  record: string;
  /** For each term of each section: the term's number, shifted left by WEIGHT_BITS, and its weight. */
  entries: Uint32Array;
  /** Where each section's entries end. */
  sectionEnds: number[];
  /** The thread whose numbers these are, and the terms that it first met on this page, numbered from `first`. */
  vocabulary: { thread: number; first: number; added: string[] };
}

export const WEIGHT_BITS = 8;

// BM25's two constants. A section's length is measured against a fixed one, so that a page's weights depend on it alone.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.6;
const USUAL_TOKENS = 250;
/** One mention in a section of the usual length weighs `mention`, and no number of them more than 2.2 times that. */
const WEIGHT = { mention: 10, declaration: 24, heading: 30, title: 36, sharedInHeading: 40 };
/** How much "listen" in "ListenAndServe" counts, beside the word on its own. */
const SHARE_OF_PART = 0.5;

const OPENING_CHARACTERS = 120;
// Longer tokens, such as whole clauses of Chinese, seldom come again.
const LONGEST_REMEMBERED = 40;
const UNSPACED_CLAUSE = /[\u0e01-\uffff]{4}/;

export class PageSplitter {
  private readonly numbers = new Map<string, number>();
  /** By token: the numbers of its terms. That of a part is inverted with ~. */
  private readonly known = new Map<string, number[]>();
  private added: string[] = [];
  // By term, for the section at hand. `present` lists the terms that it has.
  private readonly mentions: number[] = [];
  private readonly bonuses: number[] = [];
  private present: number[] = [];

  split({ url, title, language, html }: SearchDocument): SplitPage {
    const first = this.numbers.size;
    const entries: number[] = [];
    const sectionEnds: number[] = [];
    const sections = underTitle(sectionsOf(html, unescapeHtml), title);
    for (const section of sections) {
      this.weigh(section, section === sections[0] ? WEIGHT.title : WEIGHT.heading, entries);
      sectionEnds.push(entries.length);
    }
    const record = JSON.stringify([url, title, sections.map(recordOf)] satisfies PageRecord);
    const vocabulary = { thread: threadId, first, added: this.added };
    this.added = [];
    return { url, language, record, entries: new Uint32Array(entries), sectionEnds, vocabulary };
  }

  private weigh({ heading, text, listings }: Section, headingWeight: number, entries: number[]): void {
    const { mentions, bonuses } = this;
    const tokens = tokensOf(text);
    for (const token of tokens) for (const term of this.termNumbers(token)) this.mention(term);

    // The fewer words a heading has, the more each of them says about the section.
    const headingTokens = tokensOf(heading);
    for (const token of headingTokens) {
      const bonus = headingWeight + WEIGHT.sharedInHeading / headingTokens.length;
      for (const term of this.termNumbers(token)) this.favour(term, bonus);
    }
    for (const name of listings.flatMap(declaredNames)) {
      for (const term of this.termNumbers(name)) if (term >= 0) this.favour(term, WEIGHT.declaration);
    }

    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * tokens.length) / USUAL_TOKENS);
    for (const term of this.present) {
      const count = mentions[term] as number;
      const weight = (WEIGHT.mention * count * (SATURATION + 1)) / (count + damping) + (bonuses[term] as number);
      entries.push((term << WEIGHT_BITS) | Math.ceil(weight));
      mentions[term] = bonuses[term] = 0;
    }
    this.present = [];
  }

  private mention(term: number): void {
    const number = term < 0 ? ~term : term;
    const before = this.mentions[number] as number;
    if (before === 0) this.present.push(number);
    this.mentions[number] = before + (term < 0 ? SHARE_OF_PART : 1);
  }

  private favour(term: number, bonus: number): void {
    const number = term < 0 ? ~term : term;
    if (this.mentions[number] === 0) this.mention(term);
    this.bonuses[number] = Math.max(this.bonuses[number] as number, term < 0 ? bonus * SHARE_OF_PART : bonus);
  }

  private termNumbers(token: string): number[] {
    const known = this.known.get(token);
    if (known) return known;
    const numbers = termsOf(token).map(({ text, kind }) =>
      kind === "part" ? ~this.numberOf(text) : this.numberOf(text),
    );
    if (token.length <= LONGEST_REMEMBERED && !UNSPACED_CLAUSE.test(token)) this.known.set(detached(token), numbers);
    return numbers;
  }

  private numberOf(text: string): number {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    const term = detached(text);
    this.numbers.set(term, this.numbers.size);
    this.added.push(term);
    this.mentions.push(0);
    this.bonuses.push(0);
    return this.numbers.size - 1;
  }
}

/** The title heads the first section. A heading that opens the page by repeating it starts no other. */
function underTitle(sections: Section[], title: string): Section[] {
  const [top, next] = sections as [Section, Section?];
  const isRepeated = next && !tidied(top.text) && tidied(next.heading).toLowerCase() === title.toLowerCase();
  if (isRepeated) sections.shift();
  (sections[0] as Section).heading = title;
  return sections;
}

function recordOf({ id, heading, text }: Section, index: number): SectionRecord {
  const start = tidied(text.trimStart().slice(0, 2 * OPENING_CHARACTERS));
  const space = start.lastIndexOf(" ", OPENING_CHARACTERS);
  const end = space > OPENING_CHARACTERS / 2 ? space : OPENING_CHARACTERS;
  // The cut must not leave half of a surrogate pair.
  const opening =
    start.length > OPENING_CHARACTERS ? `${start.slice(0, end).replace(/[\ud800-\udbff]$/, "")} …` : start;
  return [id, index ? tidied(heading) : "", opening];
}

/** A copy. V8 keeps a whole page's text alive for as long as a slice of it is. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
