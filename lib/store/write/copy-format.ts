/** Rows in PostgreSQL's binary COPY format. */
import { storable } from '../packing';

interface ValueOf {
  int: number;
  float: number;
  boolean: boolean;
  text: string;
  texts: readonly string[];
  bytes: Uint8Array;
}

export type Columns = Record<string, keyof ValueOf>;
export type Row<Table extends Columns> = { [Name in keyof Table]: ValueOf[Table[Name]] | null | undefined };

export const HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const TRAILER = Buffer.from([0xff, 0xff]);
const TEXT_TYPE_ID = 25;
const NO_TEXTS = [0, 0, TEXT_TYPE_ID];
const CHUNK_BYTES = 1024 * 1024;
const SHORT_TEXT = 40;
const LONGEST_FIXED_FIELD = 12;
const NULL = -1;
const MAX_INT = 2 ** 31 - 1;

/** Reuses one buffer: each large allocation brings the next full garbage collection closer. */
export class RowEncoder {
  private length = 0;
  private buffer = Buffer.allocUnsafeSlow(64 * 1024);
  private view = new DataView(this.buffer.buffer);

  *encode<Table extends Columns>(columns: Table, rows: Iterable<Row<Table>>): Generator<Buffer> {
    const names = Object.keys(columns);
    const types = Object.values(columns);
    for (const row of rows) {
      this.startRow(names.length);
      for (let at = 0; at < names.length; at++) this.field(types[at]!, row[names[at]!]);
      if (this.length >= CHUNK_BYTES) yield this.take();
    }
    if (this.length > 0) yield this.take();
  }

  private startRow(fieldCount: number): void {
    this.reserve(2);
    this.view.setInt16(this.length, fieldCount);
    this.length += 2;
  }

  private field(type: keyof ValueOf, value: unknown): void {
    this.reserve(LONGEST_FIXED_FIELD);
    const { view, length: start } = this;
    this.length += 4;
    if (value === null || value === undefined) return view.setInt32(start, NULL);
    if (typeof value === 'number') {
      // A number out of range, such as a mangled line number, is stored as null.
      if (!(Math.abs(value) <= (type === 'int' ? MAX_INT : Number.MAX_VALUE))) return view.setInt32(start, NULL);
      if (type === 'int') view.setInt32(this.length, value);
      else view.setFloat64(this.length, value);
      this.length += type === 'int' ? 4 : 8;
    } else if (type === 'boolean') view.setUint8(this.length++, value ? 1 : 0);
    else if (type === 'text') this.text(value as string);
    else if (type === 'texts') this.texts(value as string[]);
    else this.bytes(value as Uint8Array);
    this.view.setInt32(start, this.length - start - 4);
  }

  private take(): Buffer {
    const written = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return written;
  }

  private text(value: string): void {
    const buffer = this.reserve(3 * value.length);
    // Copying a short ASCII text here is quicker than the call that encodes any text.
    let at = 0;
    for (
      let code;
      at < value.length && value.length <= SHORT_TEXT && (code = value.charCodeAt(at)) > 0 && code < 0x80;
      at++
    )
      buffer[this.length + at] = code;
    this.length += at === value.length ? at : buffer.write(storable(value), this.length);
  }

  private bytes(value: Uint8Array): void {
    this.reserve(value.length).set(value, this.length);
    this.length += value.length;
  }

  /** Dimensions, a flag for nulls, the element type, then the size and lower bound of the one dimension. */
  private texts(values: string[]): void {
    const header = values.length === 0 ? NO_TEXTS : [1, 0, TEXT_TYPE_ID, values.length, 1];
    this.reserve(4 * header.length);
    for (let at = 0; at < header.length; at++, this.length += 4) this.view.setInt32(this.length, header[at]!);
    for (const value of values) this.field('text', value);
  }

  private reserve(sizeBytes: number): Buffer {
    if (this.length + sizeBytes > this.buffer.length) this.grow(2 * (this.length + sizeBytes));
    return this.buffer;
  }

  private grow(capacity: number): void {
    const grown = Buffer.allocUnsafeSlow(capacity);
    this.buffer.copy(grown, 0, 0, this.length);
    [this.buffer, this.view] = [grown, new DataView(grown.buffer)];
  }
}
