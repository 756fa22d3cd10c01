import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { LogChunk } from '@/lib/model/assembled';

/** A chunk is the unit of reading: small enough to inflate for one screen, large enough to compress well. */
const CHUNK_LINES = 1000;
const CHUNK_CHARACTERS = 256 * 1024;

/** Compresses a log as it is written, so that a long one takes little memory. */
export class LogWriter {
  lineCount = 0;
  private readonly chunks: LogChunk[] = [];
  private pending: string[] = [];
  private pendingCharacters = 0;

  /** Returns the line's number. */
  append(line: string): number {
    this.pending.push(line);
    this.pendingCharacters += line.length;
    this.lineCount++;
    if (this.pending.length >= CHUNK_LINES || this.pendingCharacters >= CHUNK_CHARACTERS) this.flush();
    return this.lineCount;
  }

  finish(): LogChunk[] {
    if (this.pending.length > 0) this.flush();
    return this.chunks;
  }

  private flush(): void {
    const lineCount = this.pending.length;
    this.chunks.push({
      firstLine: this.lineCount - lineCount + 1,
      lineCount,
      data: deflateRawSync(this.pending.join('\n')),
    });
    this.pending = [];
    this.pendingCharacters = 0;
  }
}

/** `rewrite` must keep the number of lines. */
export function rewriteChunk(chunk: LogChunk, rewrite: (text: string) => string): LogChunk {
  const text = textOfChunk(chunk.data);
  const rewritten = rewrite(text);
  return rewritten === text ? chunk : { ...chunk, data: deflateRawSync(rewritten) };
}

export function textOfChunk(data: Uint8Array): string {
  return inflateRawSync(data).toString();
}
