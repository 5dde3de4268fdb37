// Splits pages into weighted terms, on the thread that rendered them. Terms cross to the index as numbers.
import { threadId } from "node:worker_threads";
import { unescapeHtml } from "../../base/text.js";
import { declaredNames } from "./declarations.js";
import type { SearchDocument } from "./document.js";
import { Integers } from "./integers.js";
import { Lexicon } from "./lexicon.js";
import type { PageRecord, SectionRecord } from "./shared/format.js";
import { type Section, sectionsOf, tidied } from "./shared/sections.js";

export interface SplitPage {
  url: string;
  language: string;
  /** Its `PageRecord`, as JSON. */
  record: string;
  /** For each term of each section: the term's number, shifted left by WEIGHT_BITS, and its weight. */
  entries: Int32Array;
  /** Where each section's entries end. */
  sectionEnds: number[];
  /** The thread whose numbers these are, and the terms that it first met on this page, numbered from `first`. */
  vocabulary: { thread: number; first: number; added: string[] };
}

export const WEIGHT_BITS = 8;

// BM25's two constants. A section's length is measured against a fixed one, so that a page's weights depend on it alone.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.6;
const USUAL_WORDS = 250;
/** One mention in a section of the usual length weighs `mention`, and no number of them more than 2.2 times that. */
const WEIGHT = { mention: 10, declaration: 24, heading: 30, title: 36, sharedInHeading: 40 };
/** How much "listen" in "ListenAndServe" counts, beside the word on its own. */
const SHARE_OF_PART = 0.5;

const OPENING_CHARACTERS = 120;

export class PageSplitter {
  private readonly lexicon = new Lexicon();
  private readonly entries = new Integers();
  /** The terms of the text that was read last. */
  private readonly found = new Integers();
  /** The distinct terms of the section at hand, and by term what it has gathered there. */
  private readonly present = new Integers();
  private mentions = new Float64Array(0);
  private bonuses = new Float64Array(0);

  split({ url, title, language, html }: SearchDocument): SplitPage {
    const first = this.lexicon.terms.length;
    const sectionEnds: number[] = [];
    const sections = underTitle(sectionsOf(html, unescapeHtml), title);
    this.entries.length = 0;
    for (const section of sections) {
      this.addEntries(this.gather(section, section === sections[0] ? WEIGHT.title : WEIGHT.heading));
      sectionEnds.push(this.entries.length);
    }
    return {
      url,
      language,
      record: JSON.stringify([url, title, sections.map(recordOf)] satisfies PageRecord),
      entries: this.entries.values.slice(0, this.entries.length),
      sectionEnds,
      vocabulary: { thread: threadId, first, added: this.lexicon.terms.slice(first) },
    };
  }

  /** Returns the length of the section's text in words. */
  private gather({ heading, text, listings }: Section, headingWeight: number): number {
    const { found } = this;
    const length = this.read(text);
    for (let index = 0; index < found.length; index++) this.mention(found.values[index] as number);

    // The fewer words a heading has, the more each of them says about the section.
    const bonus = headingWeight + WEIGHT.sharedInHeading / this.read(heading);
    for (let index = 0; index < found.length; index++) this.favour(found.values[index] as number, bonus);

    for (const code of listings) {
      this.read(declaredNames(code).join(" "));
      for (let index = 0; index < found.length; index++) {
        const term = found.values[index] as number;
        if (term >= 0) this.favour(term, WEIGHT.declaration);
      }
    }
    return length;
  }

  private addEntries(sectionLength: number): void {
    const { present, mentions, bonuses } = this;
    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * sectionLength) / USUAL_WORDS);
    for (let index = 0; index < present.length; index++) {
      const term = present.values[index] as number;
      const count = mentions[term] as number;
      const weight = (WEIGHT.mention * count * (SATURATION + 1)) / (count + damping) + (bonuses[term] as number);
      this.entries.push((term << WEIGHT_BITS) | Math.ceil(weight));
      mentions[term] = bonuses[term] = 0;
    }
    present.length = 0;
  }

  private read(text: string): number {
    this.found.length = 0;
    const words = this.lexicon.read(text, this.found);
    const needed = this.lexicon.terms.length;
    if (needed > this.mentions.length) {
      this.mentions = enlarged(this.mentions, 2 * needed);
      this.bonuses = enlarged(this.bonuses, 2 * needed);
    }
    return words;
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
}

function enlarged(values: Float64Array, length: number): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}

/** The title heads the first section. A heading that opens the page by repeating it starts no other. */
function underTitle(sections: Section[], title: string): Section[] {
  const [top, next] = sections as [Section, Section?];
  const isRepeated = next && !/\S/.test(top.text) && tidied(next.heading).toLowerCase() === title.toLowerCase();
  if (isRepeated) sections.shift();
  (sections[0] as Section).heading = title;
  return sections;
}

function recordOf({ id, heading, text }: Section, index: number): SectionRecord {
  const start = tidied(text.trimStart().slice(0, 2 * OPENING_CHARACTERS));
  const space = start.lastIndexOf(" ", OPENING_CHARACTERS);
  const end = space > OPENING_CHARACTERS / 2 ? space : OPENING_CHARACTERS;
  // The cut must not leave half of a surrogate pair.
  const opening = start.length > OPENING_CHARACTERS ? `${start.slice(0, end).replace(/[\ud800-\udbff]$/, "")} ` : start;
  return [id, index ? tidied(heading) : "", opening];
}
