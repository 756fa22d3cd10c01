import { limitOf, MEGABYTE, refusePast } from '@/lib/runtime/limits';
import type { ByteStream } from './byte-stream';

/** How much one import may still unpack. Each method rejects the import once its limit is exceeded. */
export class Allowance {
  private bytesLeft = limitOf('expandedMb') * MEGABYTE;
  private filesLeft = limitOf('files');
  private readonly maxPacking = limitOf('packing');

  takeFile(name: string): void {
    if (--this.filesLeft < 0) throw refusePast('files', `The upload, at ${name},`);
  }

  takeBytes(name: string, sizeBytes: number): void {
    this.bytesLeft -= sizeBytes;
    if (this.bytesLeft < 0) throw refusePast('expandedMb', `The upload, at ${name},`);
  }

  /** Counts the bytes against the limit as they are read. */
  async *metered(name: string, source: ByteStream): ByteStream {
    for await (const chunk of source) {
      this.takeBytes(name, chunk.length);
      yield chunk;
    }
  }

  checkPacking(name: string, levels: number): void {
    if (levels > this.maxPacking) throw refusePast('packing', name);
  }
}
