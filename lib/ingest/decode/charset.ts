import { isUtf8 } from 'node:buffer';

export type Decoder = (chunk: Buffer) => string;

/** One valid UTF-8 sequence of several bytes, or else one stray high byte, in text read as Latin-1. */
const HIGH_BYTES = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

const XML_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
/** Java and Python name these by number, which `TextDecoder` does not know. */
const CODE_PAGES = new Map<string | undefined, string>([
  ['874', 'windows-874'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
]);

/** Picks a decoder by the start of a file. An empty chunk tells it that the file has ended. */
export function createDecoder(head: Buffer): Decoder {
  const encoding = utf16Of(head) ?? declaredEncodingOf(head);
  if (!encoding) return createForgivingUtf8Decoder();
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: chunk.length > 0 });
}

/**
 * The encoding in an XML declaration. If the declaration is readable as ASCII, the file is not UTF-16, whatever it
 * says.
 */
function declaredEncodingOf(head: Buffer): string | undefined {
  const declared = XML_ENCODING.exec(head.toString('latin1', 0, 200))?.[1];
  if (declared === undefined || /^utf|ascii/i.test(declared)) return undefined;
  try {
    return new TextDecoder(CODE_PAGES.get(/^(?:cp|ms|x?-?windows-)(\d+)$/i.exec(declared)?.[1]) ?? declared).encoding;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** PowerShell's `>` writes a byte-order mark. Without one, mostly ASCII text has a zero in every other byte. */
function utf16Of(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 64);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => at % 2 === parity && byte === 0).length;
  if (sample.length < 8) return undefined;
  if (zerosAt(0) === 0 && zerosAt(1) > 0.4 * sample.length) return 'utf-16le';
  return zerosAt(1) === 0 && zerosAt(0) > 0.4 * sample.length ? 'utf-16be' : undefined;
}

/** Logs mix the output of many tools, so a byte that is not UTF-8 is read as Latin-1 and the rest stays UTF-8. */
function createForgivingUtf8Decoder(): Decoder {
  let held: Buffer = Buffer.alloc(0);
  return (chunk) => {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const end = chunk.length === 0 ? bytes.length : endOfWholeCharacters(bytes);
    const whole = bytes.subarray(0, end);
    held = bytes.subarray(end);
    if (isUtf8(whole)) return whole.toString('utf8');
    return whole
      .toString('latin1')
      .replace(HIGH_BYTES, (stray, sequence?: string) =>
        sequence ? Buffer.from(sequence, 'latin1').toString() : stray,
      );
  };
}

function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
    if (byte < 0x80 || byte >= 0xc0) return length > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
