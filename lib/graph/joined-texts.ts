/** Many texts joined into one string, so that a search is one scan instead of one per text. */
export class JoinedTexts {
  private static readonly known = new WeakMap<readonly string[], JoinedTexts>();
  private readonly whole: string;
  /** The start offset of each text, plus the offset where a next one would start. */
  private readonly starts: Uint32Array;
  /** Where what follows the last `/`, `:` or `#` of each text starts. */
  private readonly lastParts: Uint32Array;

  private constructor(texts: readonly string[]) {
    // Neither a stored text nor a query can hold a NUL.
    this.whole = texts.join('\0');
    this.starts = new Uint32Array(texts.length + 1);
    this.lastParts = new Uint32Array(texts.length);
    texts.forEach((text, index) => {
      let lastPart = text.length;
      while (lastPart > 0 && !'/:#'.includes(text[lastPart - 1]!)) lastPart--;
      this.lastParts[index] = this.starts[index]! + lastPart;
      this.starts[index + 1] = this.starts[index]! + text.length + 1;
    });
  }

  /** Built lazily, and freed together with the list. */
  static of(texts: readonly string[]): JoinedTexts {
    const joined = JoinedTexts.known.get(texts) ?? new JoinedTexts(texts);
    JoinedTexts.known.set(texts, joined);
    return joined;
  }

  /** The finder must be called in text order, so that it scans the joined string only once. */
  finder(needle: string): Finder {
    const { whole, starts, lastParts } = this;
    let found = -1;
    const findFrom = (position: number): number => {
      if (found < position) found = whole.indexOf(needle, position);
      return found < 0 ? (found = Infinity) : found;
    };
    return {
      next(from) {
        if (from >= lastParts.length || findFrom(starts[from]!) === Infinity) return -1;
        let index = from;
        while (starts[index + 1]! <= found) index++;
        return index;
      },
      reachesLastPart: (index) =>
        findFrom(Math.max(lastParts[index]! - needle.length, starts[index]!)) < starts[index + 1]!,
    };
  }
}

interface Finder {
  /** The first text from that index on that holds the needle, or -1. */
  next(from: number): number;
  /** Whether the text holds the needle with no separator after it. */
  reachesLastPart(index: number): boolean;
}
