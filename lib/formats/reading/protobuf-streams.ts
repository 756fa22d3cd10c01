/** Splits binary Protocol Buffers into messages, so that only one is in memory at a time. */
import { maxPieceLength, LimitError } from '../limit-error';
import { ParseError } from '../parse-error';
import { damaged, DELIMITED, WireReader } from './protobuf-wire';

/** The format's own limit. */
const MAX_MESSAGE_BYTES = 2 ** 31;

/** Reads a run of messages, each with its length before it. */
export function readDelimited(bytes: AsyncIterable<Buffer>, visit: (message: Buffer) => void): Promise<void> {
  return readFrames(bytes, (reader) => ({ field: 1, length: reader.varint() }), visit);
}

/** Reads one large message, and passes on each of the messages directly inside it with its field number. */
export function readFields(
  bytes: AsyncIterable<Buffer>,
  visit: (message: Buffer, field: number) => void,
): Promise<void> {
  return readFrames(bytes, readFieldHeader, visit);
}

/** A scalar has no `field`, and is skipped. */
interface Header {
  field?: number;
  length: number;
}

function readFieldHeader(reader: WireReader): Header {
  const tag = reader.varint();
  if ((tag & 7) === DELIMITED) return { field: tag >>> 3, length: reader.varint() };
  reader.skip(tag & 7);
  return { length: 0 };
}

async function readFrames(
  bytes: AsyncIterable<Buffer>,
  readHeader: (reader: WireReader) => Header,
  visit: (message: Buffer, field: number) => void,
): Promise<void> {
  const maxBytes = maxPieceLength();
  let held: Buffer[] = [];
  let heldBytes = 0;
  let neededBytes = 1;
  let count = 0;
  for await (const chunk of bytes) {
    held.push(chunk);
    heldBytes += chunk.length;
    if (heldBytes < neededBytes) {
      // The declared length is not enough: in a small file, a large one only means damage.
      if (heldBytes > maxBytes) throw new LimitError('lineMb');
      continue;
    }
    const reader = new WireReader(Buffer.concat(held));
    let start = 0;
    for (;;) {
      const header = headerIfWhole(reader, readHeader);
      const end = header ? reader.at + header.length : heldBytes + 1;
      neededBytes = end - start;
      if (!header || end > heldBytes) break;
      if (header.length > maxBytes) throw new LimitError('lineMb');
      if (header.field !== undefined) visit(reader.bytes.subarray(reader.at, end), header.field);
      count++;
      start = reader.at = end;
    }
    held = [reader.bytes.subarray(start)];
    heldBytes -= start;
  }
  if (heldBytes > 0) throw ParseError.truncated(`inside binary record ${count + 1}`);
}

function headerIfWhole(reader: WireReader, readHeader: (reader: WireReader) => Header): Header | undefined {
  let header: Header;
  try {
    header = readHeader(reader);
  } catch (error) {
    if (reader.at > reader.bytes.length) return undefined;
    throw error;
  }
  if (header.length < 0 || header.length > MAX_MESSAGE_BYTES) throw damaged();
  return header;
}
