/** A growing list of whole numbers, at four bytes each. */
export class NumberList {
  length = 0;
  private items = new Uint32Array(1024);

  push(value: number): void {
    if (this.length === this.items.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  get values(): Uint32Array {
    return this.items.subarray(0, this.length);
  }
}
