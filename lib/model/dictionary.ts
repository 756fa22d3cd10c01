/**
 * Numbers distinct strings in the order they are first seen. A `Map` visits a string in memory for each entry that it
 * passes; this table keeps their hashes side by side, which for millions of look-ups is several times quicker.
 */
export class Dictionary {
  readonly values: string[] = [];
  /** Pairs of a hash and one more than a number, at the first free place from where the hash points. */
  private slots = new Int32Array(2 * 64);
  /** So that no input can be made to collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  private readonly copies: boolean;

  /** A substring keeps the whole text that it was cut from in memory, so each string is copied unless that is declined. */
  constructor({ copies = true } = {}) {
    this.copies = copies;
  }

  add(value: string): number {
    const hash = this.hashOf(value);
    const at = this.slotOf(value, hash);
    if (this.slots[at + 1] !== 0) return this.slots[at + 1]! - 1;
    this.slots[at] = hash;
    this.slots[at + 1] = this.values.push(this.copies ? (JSON.parse(JSON.stringify(value)) as string) : value);
    if (4 * this.values.length > this.slots.length) this.grow();
    return this.values.length - 1;
  }

  find(value: string): number | undefined {
    const stored = this.slots[this.slotOf(value, this.hashOf(value)) + 1]!;
    return stored === 0 ? undefined : stored - 1;
  }

  private hashOf(value: string): number {
    let hash = this.seed;
    for (let at = 0; at < value.length; at++) {
      hash = Math.imul(hash ^ value.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private slotOf(value: string, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let at = hash & mask;
    while (slots[at + 1] !== 0 && (slots[at] !== hash || this.values[slots[at + 1]! - 1] !== value))
      at = (at + 2) & mask;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = old[from]! & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from]!;
      slots[at + 1] = old[from + 1]!;
    }
  }
}
