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
