// Text to numbered terms, quickly. A site has millions of words but few distinct ones, so each distinct stretch between
// two gaps is taken apart only once.
import { Integers } from "./integers.js";
import { GAPS, termsOf, tokensOf } from "./shared/terms.js";
import { MOST_KEY_BYTES, ShortTable } from "./short-table.js";

/** The terms of a stretch. Above 0, it is one word whose number is one less. Below, they are at ~meaning in `lists`. */
type Meaning = number;

const IS_GAP = new Uint8Array(256);
for (const gap of GAPS) IS_GAP[gap.charCodeAt(0)] = 1;

// Longer stretches, such as addresses and whole clauses of Chinese, seldom come again.
const MOST_REMEMBERED_BYTES = 40;
const MOST_BYTES_A_UNIT = 3;
const BLANK = 32;

export class Lexicon {
  /** By number. */
  readonly terms: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly shortStretches = new ShortTable();
  private readonly longStretches = new Map<string, Meaning>();
  /** Each is a length, and then so many terms. */
  private readonly lists = new Integers();
  /** The text at hand in UTF-8, which is quicker to go through than a string. */
  private bytes = Buffer.alloc(0);

  /** Adds the numbers of a text's terms to `found`, that of a part inverted with ~. Returns how many stretches it has. */
  read(text: string, found: Integers): number {
    if (this.bytes.length <= MOST_BYTES_A_UNIT * text.length) this.bytes = Buffer.alloc(4 * text.length + 1);
    const { bytes } = this;
    const length = bytes.write(text);
    bytes[length] = BLANK;
    let stretches = 0;
    for (let end = 0; end < length; end++) {
      const start = end;
      // The stretch's last twelve bytes.
      let low = 0;
      let middle = 0;
      let high = 0;
      for (let byte = bytes[end] as number; IS_GAP[byte] === 0; byte = bytes[++end] as number) {
        high = (high << 8) | (middle >>> 24);
        middle = (middle << 8) | (low >>> 24);
        low = (low << 8) | byte;
      }
      if (end === start) continue;
      stretches++;
      if (end - start > MOST_KEY_BYTES) {
        this.readLong(start, end, found);
        continue;
      }
      const meaning = this.shortStretches.get(low, middle, high);
      if (meaning) this.recall(meaning, found);
      else this.shortStretches.add(low, middle, high, this.learn(bytes.toString("utf8", start, end), found));
    }
    return stretches;
  }

  private readLong(start: number, end: number, found: Integers): void {
    const stretch = this.bytes.toString("utf8", start, end);
    const meaning = this.longStretches.get(stretch);
    if (meaning) this.recall(meaning, found);
    else if (end - start > MOST_REMEMBERED_BYTES) this.takeApart(stretch, found);
    else this.longStretches.set(stretch, this.learn(stretch, found));
  }

  private recall(meaning: Meaning, found: Integers): void {
    if (meaning > 0) {
      found.push(meaning - 1);
      return;
    }
    const lists = this.lists.values;
    const last = ~meaning + (lists[~meaning] as number);
    for (let place = ~meaning + 1; place <= last; place++) found.push(lists[place] as number);
  }

  private learn(stretch: string, found: Integers): Meaning {
    const first = found.length;
    this.takeApart(stretch, found);
    const count = found.length - first;
    if (count === 1 && (found.values[first] as number) >= 0) return (found.values[first] as number) + 1;
    const meaning = ~this.lists.length;
    this.lists.push(count);
    for (let place = first; place < found.length; place++) this.lists.push(found.values[place] as number);
    return meaning;
  }

  private takeApart(stretch: string, found: Integers): void {
    for (const token of tokensOf(stretch)) {
      for (const { text, kind } of termsOf(token))
        found.push(kind === "part" ? ~this.numberOf(text) : this.numberOf(text));
    }
  }

  private numberOf(term: string): number {
    const known = this.numbers.get(term);
    if (known !== undefined) return known;
    this.numbers.set(term, this.terms.length);
    return this.terms.push(term) - 1;
  }
}
