/** Checks the sizes that zstd data declares (RFC 8878), since the decoder allocates whatever it is told to. */
import { ParseError } from '@/lib/formats/parse-error';
import { MEGABYTE } from '@/lib/runtime/limits';

/** The zstd command's default limit. */
const MAX_WINDOW_MB = 128;
/** The format's own limit. */
const MAX_BLOCK_BYTES = 128 * 1024;
const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const REPEATED_BYTE_BLOCK = 1;

/** Asks to skip some bytes and then to read some. */
type Walk = Generator<[skipBytes: number, readBytes: number], void, Buffer>;

export class ZstdHeaders {
  private readonly walk = walkFrames();
  private wanted = this.walk.next();
  private held: Buffer = Buffer.alloc(0);

  /** Call with all of the data in order, each slice before the decoder gets it. */
  check(slice: Buffer): void {
    let bytes = this.held.length > 0 ? Buffer.concat([this.held, slice]) : slice;
    while (!this.wanted.done) {
      const [skipBytes, readBytes] = this.wanted.value;
      if (bytes.length < skipBytes + readBytes) {
        this.wanted.value = [Math.max(skipBytes - bytes.length, 0), readBytes];
        this.held = bytes.subarray(skipBytes);
        return;
      }
      this.wanted = this.walk.next(bytes.subarray(skipBytes, skipBytes + readBytes));
      bytes = bytes.subarray(skipBytes + readBytes);
    }
  }
}

/** Stops at bytes that are not a frame. The decoder rejects those. */
function* walkFrames(): Walk {
  for (let skipBytes = 0; ;) {
    const magic = (yield [skipBytes, 4]).readUInt32LE();
    if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) {
      skipBytes = (yield [0, 4]).readUInt32LE();
      continue;
    }
    if (magic !== FRAME_MAGIC) return;
    const flags = (yield [0, 1])[0]!;
    const isOneSegment = (flags & 0x20) !== 0;
    const dictionaryBytes = [0, 1, 2, 4][flags & 3]!;
    const sizeBytes = [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
    if (isOneSegment) {
      checkWindow((yield [dictionaryBytes, sizeBytes]).reduceRight((size, byte) => size * 256 + byte, 0));
      skipBytes = 0;
    } else {
      const window = (yield [0, 1])[0]!;
      checkWindow(2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8));
      skipBytes = dictionaryBytes + sizeBytes;
    }
    for (let isLast = false; !isLast;) {
      const block: number = (yield [skipBytes, 3]).readUIntLE(0, 3);
      if (block >> 3 > MAX_BLOCK_BYTES) throw ParseError.malformed('its zstd data is damaged');
      skipBytes = ((block >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : block >> 3;
      isLast = (block & 1) === 1;
    }
    const hasChecksum = (flags & 4) !== 0;
    if (hasChecksum) skipBytes += 4;
  }
}

function checkWindow(sizeBytes: number): void {
  if (sizeBytes <= MAX_WINDOW_MB * MEGABYTE) return;
  throw ParseError.unusable(
    `its zstd data needs a window larger than the limit of ${MAX_WINDOW_MB} MB`,
    'Pack it again without --long, or with gzip.',
  );
}
