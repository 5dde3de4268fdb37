// A hash table whose keys are texts of up to twelve bytes, packed into three integers. Unlike a Map, it needs no string
// to be made for a look-up, and a slot holds all that one needs to see. That makes it several times as quick.

export const MOST_KEY_BYTES = 12;

/** A slot is a key's three integers and its value. A value of 0 means that it is free. */
const SLOT_SIZE = 4;
const VALUE = 3;
/** 2³² divided by the golden ratio, which spreads similar keys far apart. */
const SCATTER = 0x9e3779b1;

export class ShortTable {
  private slots = new Int32Array(SLOT_SIZE * 1024);
  private size = 0;

  /** 0 for a key that it lacks. */
  get(low: number, middle: number, high: number): number {
    return this.slots[this.slotFor(low, middle, high) + VALUE] as number;
  }

  /** The key must be new, and the value other than 0. */
  add(low: number, middle: number, high: number, value: number): void {
    const { slots } = this;
    const slot = this.slotFor(low, middle, high);
    slots[slot] = low;
    slots[slot + 1] = middle;
    slots[slot + 2] = high;
    slots[slot + VALUE] = value;
    const isHalfFull = ++this.size * SLOT_SIZE * 2 > slots.length;
    if (isHalfFull) this.grow();
  }

  /** The slot that holds the key, or the free one that would. */
  private slotFor(low: number, middle: number, high: number): number {
    const { slots } = this;
    const hash = Math.imul(Math.imul(Math.imul(high, SCATTER) + middle, SCATTER) + low, SCATTER);
    const mask = slots.length - SLOT_SIZE;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot + VALUE] !== 0) {
      if (slots[slot] === low && slots[slot + 1] === middle && slots[slot + 2] === high) break;
      slot = (slot + SLOT_SIZE) & mask;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.size = 0;
    for (let slot = 0; slot < old.length; slot += SLOT_SIZE) {
      const value = old[slot + VALUE] as number;
      if (value !== 0) this.add(old[slot] as number, old[slot + 1] as number, old[slot + 2] as number, value);
    }
  }
}
