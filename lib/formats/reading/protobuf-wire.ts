/** The Protocol Buffers wire format. Unlike the library's reader, this one makes no copy or view to read a string. */
import { ParseError } from '../parse-error';

export const VARINT = 0;
export const FIXED_64 = 1;
export const DELIMITED = 2;
export const FIXED_32 = 5;
const MAX_VARINT_BYTES = 10;

export class WireReader {
  at = 0;
  private latin1: string | undefined;

  constructor(readonly bytes: Buffer) {}

  /** Exact up to 2^53. A negative number, which always takes ten bytes, is read as 32 bits. */
  varint(): number {
    const first = this.bytes[this.at];
    if (first !== undefined && first < 0x80) {
      this.at++;
      return first;
    }
    let value = 0;
    let lowBits = 0;
    for (let count = 0, scale = 1; count < MAX_VARINT_BYTES; count++, scale *= 128) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) break;
      value += (byte & 0x7f) * scale;
      if (count < 5) lowBits |= (byte & 0x7f) << (7 * count);
      if (byte < 0x80) return count === MAX_VARINT_BYTES - 1 ? lowBits : value;
    }
    throw damaged();
  }

  /** Reads a length, and returns the position at which that many bytes end. */
  endOfValue(): number {
    const length = this.varint();
    if (length < 0 || this.at + length > this.bytes.length) throw damaged();
    return this.at + length;
  }

  text(): string {
    const end = this.endOfValue();
    const text = this.bytes.toString(undefined, this.at, end);
    this.at = end;
    return text;
  }

  /**
   * Undefined, with nothing read, unless the text is ASCII. Slices one decoded copy of the whole message, which is
   * faster than `text` but keeps that copy in memory as long as the result.
   */
  asciiText(): string | undefined {
    const { bytes, at: before } = this;
    const end = this.endOfValue();
    const start = this.at;
    let allBits = 0;
    for (let at = start; at < end; at++) allBits |= bytes[at]!;
    this.at = allBits < 0x80 ? end : before;
    return allBits < 0x80 ? (this.latin1 ??= bytes.toString('latin1')).slice(start, end) : undefined;
  }

  skip(wireType: number): void {
    if (wireType === VARINT) this.varint();
    else if (wireType === DELIMITED) this.at = this.endOfValue();
    else if (wireType === FIXED_64) this.at += 8;
    else if (wireType === FIXED_32) this.at += 4;
    else throw damaged();
  }
}

export function damaged(): ParseError {
  return ParseError.malformed(
    'the binary data is not valid. A shell or a transfer that treats it as text will damage it',
  );
}

/** For detectors, which match the first bytes of a file as Latin-1 text. */
export const VARINT_PATTERN = String.raw`[\x80-\xff]{0,4}[\0-\x7f]`;
