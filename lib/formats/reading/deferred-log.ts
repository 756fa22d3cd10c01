import type { Line } from '../format';

/** Buffers lines until it is clear that they are a build's log, since a build cannot be withdrawn once begun. */
export class DeferredLog<Reader extends { take(line: Line): void }> {
  /** Undefined until started. */
  reader: Reader | undefined;
  private readonly held: Line[] = [];

  constructor(private readonly create: () => Reader) {}

  take(line: Line): void {
    if (this.reader) this.reader.take(line);
    else this.held.push(line);
  }

  start(): Reader {
    this.reader ??= this.create();
    for (const line of this.held.splice(0)) this.reader.take(line);
    return this.reader;
  }
}
