const MULTIPLIER = 0x9e3779b1;
/** Before each text in the arena: its number and its length. */
const HEADER_BYTES = 8;

/**
 * Numbers distinct strings in the order they are first seen. A `Map` visits several objects in memory for each look-up,
 * and is slow to compare substrings. This table visits one slot, and one copy of the text in an arena of its own.
 */
export class Dictionary {
  readonly values: string[] = [];
  /** Pairs of a hash and a place in the arena, at the first free slot from where the hash points. 0 is no place. */
  private slots = new Int32Array(2 * 64);
  /** A byte for each character. What is being looked up is put at its end, and stays there if it is new. */
  private arena = Buffer.alloc(1024);
  private words = new DataView(this.arena.buffer);
  private end = HEADER_BYTES;
  /** So that no input can be made to collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;
  /** Of the last text looked up. A wide one has characters that do not fit in a byte. */
  private hash = 0;
  private isWide = false;

  /** A substring keeps the whole text that it was cut from in memory, so each string is copied unless that is declined. */
  constructor(private readonly options = { copies: true }) {}

  add(value: string): number {
    const slot = this.slotOf(value);
    const place = this.slots[slot + 1]!;
    return place === 0 ? this.insert(value, slot) : this.words.getInt32(place, true);
  }

  find(value: string): number | undefined {
    const slot = this.slotOf(value);
    const place = this.slots[slot + 1]!;
    return place === 0 ? undefined : this.words.getInt32(place, true);
  }

  private insert(value: string, slot: number): number {
    const { end, values } = this;
    const start = end + HEADER_BYTES;
    if (!this.options.copies) values.push(value);
    else if (this.isWide) values.push(JSON.parse(JSON.stringify(value)) as string);
    else values.push(this.arena.toString('latin1', start, start + value.length));
    this.words.setInt32(end, values.length - 1, true);
    this.slots[slot] = this.hash;
    this.slots[slot + 1] = end;
    this.end = start + paddedLength(value);
    if (4 * values.length > this.slots.length) this.growSlots();
    return values.length - 1;
  }

  private slotOf(value: string): number {
    this.stage(value);
    const { slots, hash } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || !this.isAt(slots[slot + 1]!, value)))
      slot = (slot + 2) & mask;
    return slot;
  }

  /** Copies and hashes four characters at a time. The length of a wide text is noted as a negative one. */
  private stage(value: string): void {
    const { length } = value;
    const start = this.end + HEADER_BYTES;
    if (start + paddedLength(value) > this.arena.length) this.growArena(start + paddedLength(value));
    const { words } = this;
    let hash = this.seed ^ length;
    let allBits = 0;
    for (let at = 0; at < length; at += 4) {
      const a = value.charCodeAt(at);
      const b = at + 1 < length ? value.charCodeAt(at + 1) : 0;
      const c = at + 2 < length ? value.charCodeAt(at + 2) : 0;
      const d = at + 3 < length ? value.charCodeAt(at + 3) : 0;
      const bits = a | b | c | d;
      const word = a ^ (b << 8) ^ (c << 16) ^ (d << 24);
      words.setInt32(start + at, word, true);
      hash = mix(hash, word);
      if (bits > 0xff) hash = mix(mix(hash, a | (b << 16)), c | (d << 16));
      allBits |= bits;
    }
    this.hash = mix(hash, 0);
    this.isWide = allBits > 0xff;
    words.setInt32(start - 4, this.isWide ? -length : length, true);
  }

  private isAt(place: number, value: string): boolean {
    const { words, end } = this;
    for (let at = 4, last = HEADER_BYTES + value.length; at < last; at += 4)
      if (words.getInt32(place + at, true) !== words.getInt32(end + at, true)) return false;
    return !this.isWide || this.values[words.getInt32(place, true)] === value;
  }

  private growArena(sizeBytes: number): void {
    const grown = Buffer.alloc(2 * sizeBytes);
    this.arena.copy(grown, 0, 0, this.end);
    [this.arena, this.words] = [grown, new DataView(grown.buffer)];
  }

  private growSlots(): void {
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

function paddedLength({ length }: string): number {
  return (length + 3) & ~3;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, MULTIPLIER);
  return product ^ (product >>> 15);
}
