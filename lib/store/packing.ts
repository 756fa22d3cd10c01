/** The byte layouts of stored data. Released data depends on them: add new ones, and change none. */
import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** How many numbers a target row holds for each file. schema.prisma says what they are. */
export const NUMBERS_PER_FILE = 5;

/** Unsigned varints of up to 53 bits, lowest seven bits first. */
export function packNumbers(numbers: readonly number[]): Buffer {
  let length = numbers.length;
  for (const number of numbers) for (let bound = 0x80; number >= bound; bound *= 0x80) length++;
  const bytes = Buffer.allocUnsafe(length);
  let at = 0;
  for (let number of numbers) {
    for (; number >= 0x80; number = Math.floor(number / 0x80)) bytes[at++] = (number & 0x7f) | 0x80;
    bytes[at++] = number;
  }
  return bytes;
}

export function unpackNumbers(bytes: Uint8Array, start = 0, end = bytes.length): number[] {
  const numbers: number[] = [];
  for (let at = start, number = 0, scale = 1; at < end; at++) {
    const byte = bytes[at]!;
    number += (byte & 0x7f) * scale;
    scale *= 0x80;
    if (byte >= 0x80) continue;
    numbers.push(number);
    number = 0;
    scale = 1;
  }
  return numbers;
}

/** Ids that mostly count up by one, as those of a part's rows do, deflate to almost nothing as differences. */
export function packIds(ids: readonly number[]): Buffer {
  const steps = ids.map((id, at) => id - (ids[at - 1] ?? 0));
  return deflateRawSync(packNumbers(steps.map((step) => (step >= 0 ? 2 * step : -2 * step - 1))));
}

export function unpackIds(bytes: Uint8Array): number[] {
  let id = 0;
  return unpackNumbers(inflateRawSync(bytes)).map(
    (zigzag) => (id += zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2),
  );
}

export function packJson(value: unknown): Buffer {
  return deflateRawSync(JSON.stringify(value));
}

export function unpackJson(bytes: Uint8Array): unknown {
  return JSON.parse(inflateRawSync(bytes).toString());
}

/** An edge's type and evidence are interned together, as one name. */
export function packEdgeKind(type: string, via: string | undefined): string {
  return via === undefined ? type : `${type}\n${via}`;
}

export function unpackEdgeKind(text: string): { type: string; via: string | null } {
  const cut = text.indexOf('\n');
  return cut < 0 ? { type: text, via: null } : { type: text.slice(0, cut), via: text.slice(cut + 1) };
}

/** FNV-1a over UTF-16 code units. It replaces text in indexes; matches are always confirmed on the text. */
export function keyOf(text: string): number {
  let key = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) key = Math.imul(key ^ text.charCodeAt(at), 0x01000193);
  return key;
}

/** PostgreSQL's text holds neither NUL nor half a surrogate pair, and JSON input can contain both. */
export function storable(text: string): string {
  return (text.includes('\0') ? text.replaceAll('\0', '\ufffd') : text).toWellFormed();
}
