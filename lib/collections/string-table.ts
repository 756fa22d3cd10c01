/** Interns strings, numbering them in the order they are first seen. */
export class StringTable {
  readonly values: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** A substring keeps the whole text that it was cut from in memory, so strings are copied by default. */
  constructor(private readonly options = { copies: true }) {}

  add(value: string): number {
    const known = this.numbers.get(value);
    if (known !== undefined) return known;
    const stored = this.options.copies ? (JSON.parse(JSON.stringify(value)) as string) : value;
    this.numbers.set(stored, this.values.length);
    return this.values.push(stored) - 1;
  }

  find(value: string): number | undefined {
    return this.numbers.get(value);
  }
}
