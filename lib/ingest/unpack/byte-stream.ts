import { ParseError } from '@/lib/formats/parse-error';

export type ByteStream = AsyncIterable<Buffer>;

/**
 * Reads at least `sizeBytes` ahead, and returns a stream that starts from the beginning again. An error is deferred
 * until the stream reaches it, so the start of a truncated file can still be detected and read.
 */
export async function peek(source: ByteStream, sizeBytes: number): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const chunks: Buffer[] = [];
  let fault: ParseError | undefined;
  try {
    for (let size = 0; size < sizeBytes;) {
      const next = await iterator.next();
      if (next.done) break;
      chunks.push(next.value);
      size += next.value.length;
    }
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    fault = error;
  }
  const ahead = Buffer.concat(chunks);
  async function* replay(): AsyncGenerator<Buffer> {
    if (ahead.length > 0) yield ahead;
    if (fault) throw fault;
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
  }
  return { head: ahead.subarray(0, sizeBytes), stream: replay(), fault };
}

interface Peeked {
  head: Buffer;
  /** Leaving it early does not close the source, which may be an archive with more entries to come. */
  stream: ByteStream;
  fault: ParseError | undefined;
}
