import type { Readable } from 'node:stream';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { END_OF_TABLE } from './layout';

const LINE_FEED = 10;

export function damaged(): RequestError {
  return new RequestError('malformed_input', 'This is not a complete Buildatlas backup. Nothing was changed.');
}

/** Splits the unpacked text of a backup into its header and its tables. */
export class BackupReader {
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  private held: Buffer = Buffer.alloc(0);

  constructor(source: Readable) {
    this.chunks = source[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  async line(): Promise<Buffer> {
    await this.holdALine();
    return this.take(this.held.indexOf(LINE_FEED) + 1);
  }

  /** The rows of one table, many at a time. No row can look like the end, since COPY doubles each backslash. */
  async *rows(): AsyncGenerator<Buffer> {
    for (
      await this.holdALine();
      this.held.toString('latin1', 0, END_OF_TABLE.length) !== END_OF_TABLE;
      await this.holdALine()
    ) {
      const end = this.held.indexOf(`\n${END_OF_TABLE}`);
      yield this.take((end >= 0 ? end : this.held.lastIndexOf(LINE_FEED)) + 1);
    }
    this.take(END_OF_TABLE.length);
  }

  /** Reading to the end is also what checks gzip's checksum. */
  async end(): Promise<void> {
    if (this.held.length > 0 || (await this.nextChunk())) throw damaged();
  }

  private take(length: number): Buffer {
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    return taken;
  }

  private async holdALine(): Promise<void> {
    const pieces = [this.held];
    while (!pieces.at(-1)!.includes(LINE_FEED)) {
      const chunk = await this.nextChunk();
      if (!chunk) throw damaged();
      pieces.push(chunk);
    }
    if (pieces.length > 1) this.held = Buffer.concat(pieces);
  }

  private async nextChunk(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value;
    } catch (error) {
      throw codeOf(error)?.startsWith('Z_') ? damaged() : error;
    }
  }
}
