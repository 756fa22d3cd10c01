/** A growable list of integers, four bytes each. Unset entries are 0. */
export class NumberList {
  length = 0;
  private items = new Uint32Array(1024);

  get(index: number): number {
    return index < this.length ? this.items[index]! : 0;
  }

  set(index: number, value: number): void {
    if (index >= this.items.length) {
      const grown = new Uint32Array(2 * index);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[index] = value;
    if (index >= this.length) this.length = index + 1;
  }

  push(value: number): void {
    this.set(this.length, value);
  }

  get values(): Uint32Array {
    return this.items.subarray(0, this.length);
  }
}
