// Text to numbered terms, quickly. A site has millions of words but few distinct ones, so each distinct stretch between
// two gaps is taken apart only once. It is found again in a hash table that needs no string to be made for it, which
// is several times as quick as a Map.
import { GAPS, termsOf, tokensOf } from "./shared/terms.js";

const IS_GAP = new Uint8Array(256);
for (const gap of GAPS) IS_GAP[gap.charCodeAt(0)] = 1;

// Longer stretches, such as addresses and whole clauses of Chinese, seldom come again.
const LONGEST_REMEMBERED = 40;
const UNSPACED_CLAUSE = /[\u0e01-\uffff]{4}/;
const MOST_BYTES_A_UNIT = 3;
const BLANK = 32;
const FNV_PRIME = 16777619;

/** A list of integers that keeps its memory when it is emptied. */
export class Integers {
  values: Int32Array = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const full = this.values;
      this.values = new Int32Array(2 * full.length);
      this.values.set(full);
    }
    this.values[this.length++] = value;
  }
}

export class Lexicon {
  /** By number. */
  readonly terms: string[] = [];
  private readonly numbers = new Map<string, number>();
  /** For each stretch: its length, its bytes, how many terms it has, and those. No record starts at 0. */
  private readonly records = new Integers();
  /** Two integers a slot: a stretch's hash, and where its record starts. At most half of them are taken. */
  private slots = new Int32Array(2 * 1024);
  private taken = 0;
  /** The text at hand in UTF-8, which is quicker to go through than a string. */
  private bytes = Buffer.alloc(0);

  constructor() {
    this.records.push(0);
  }

  /** Adds the numbers of a text's terms to `found`, that of a part inverted with ~. Returns how many stretches it has. */
  read(text: string, found: Integers): number {
    if (this.bytes.length <= MOST_BYTES_A_UNIT * text.length) this.bytes = Buffer.alloc(4 * text.length + 1);
    const { bytes } = this;
    const length = bytes.write(text);
    bytes[length] = BLANK;
    let stretches = 0;
    let start = 0;
    let hash = 0;
    for (let end = 0; end <= length; end++) {
      const code = bytes[end] as number;
      if (IS_GAP[code] === 0) {
        hash = Math.imul(hash ^ code, FNV_PRIME);
        continue;
      }
      if (end > start) {
        if (!this.recall(start, end, hash, found)) this.learn(start, end, hash, found);
        stretches++;
      }
      start = end + 1;
      hash = 0;
    }
    return stretches;
  }

  private recall(start: number, end: number, hash: number, found: Integers): boolean {
    const { slots, bytes } = this;
    const records = this.records.values;
    const length = end - start;
    for (let slot = this.firstSlot(hash); slots[slot + 1] !== 0; slot = this.nextSlot(slot)) {
      const record = slots[slot + 1] as number;
      if (slots[slot] !== hash || records[record] !== length) continue;
      let same = 0;
      while (same < length && records[record + 1 + same] === bytes[start + same]) same++;
      if (same < length) continue;
      const countAt = record + 1 + length;
      for (let place = 1; place <= (records[countAt] as number); place++)
        found.push(records[countAt + place] as number);
      return true;
    }
    return false;
  }

  private learn(start: number, end: number, hash: number, found: Integers): void {
    const stretch = this.bytes.toString("utf8", start, end);
    const first = found.length;
    for (const token of tokensOf(stretch)) {
      for (const { text, kind } of termsOf(token))
        found.push(kind === "part" ? ~this.numberOf(text) : this.numberOf(text));
    }
    if (stretch.length > LONGEST_REMEMBERED || UNSPACED_CLAUSE.test(stretch)) return;

    const { records } = this;
    this.place(hash, records.length);
    records.push(end - start);
    for (let index = start; index < end; index++) records.push(this.bytes[index] as number);
    records.push(found.length - first);
    for (let index = first; index < found.length; index++) records.push(found.values[index] as number);
    if (++this.taken * 4 > this.slots.length) this.grow();
  }

  private numberOf(term: string): number {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    this.numbers.set(term, this.terms.length);
    return this.terms.push(term) - 1;
  }

  private place(hash: number, record: number): void {
    let slot = this.firstSlot(hash);
    while (this.slots[slot + 1] !== 0) slot = this.nextSlot(slot);
    this.slots[slot] = hash;
    this.slots[slot + 1] = record;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) this.place(old[slot] as number, old[slot + 1] as number);
    }
  }

  /** The hash's high bits are folded in, since its low ones depend only on the characters' low ones. */
  private firstSlot(hash: number): number {
    return ((hash ^ (hash >>> 15)) << 1) & (this.slots.length - 1);
  }

  private nextSlot(slot: number): number {
    return (slot + 2) & (this.slots.length - 1);
  }
}
