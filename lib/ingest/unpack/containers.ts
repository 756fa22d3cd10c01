import { tarEntries, zipEntries, type PackedEntry } from './archives';
import type { ByteStream } from './byte-stream';
import { gunzip, unzstd } from './decompress';

export type Container =
  | { type: 'compression'; ending: RegExp; open(source: ByteStream): ByteStream }
  | { type: 'archive'; open(source: ByteStream): AsyncIterable<PackedEntry> }
  | { type: 'unsupported'; title: string };

const SIGNATURES: [offset: number, hex: string, Container][] = [
  [0, '1f8b08', { type: 'compression', ending: /\.gz(?:ip)?$/i, open: gunzip }],
  [0, '28b52ffd', { type: 'compression', ending: /\.zstd?$/i, open: unzstd }],
  // Some compressors write a skippable frame first.
  [0, '502a4d18', { type: 'compression', ending: /\.zstd?$/i, open: unzstd }],
  [257, '7573746172', { type: 'archive', open: tarEntries }],
  [0, '504b0304', { type: 'archive', open: zipEntries }],
  [0, '504b0506', { type: 'archive', open: zipEntries }],
  [0, 'fd377a585a00', { type: 'unsupported', title: 'xz' }],
  [4, '314159265359', { type: 'unsupported', title: 'bzip2' }],
  [0, '377abcaf271c', { type: 'unsupported', title: '7-Zip' }],
];

/** Detects by content only: a browser or a CI system may have unpacked or renamed the file. */
export function containerOf(head: Buffer): Container | undefined {
  return SIGNATURES.find(([offset, hex]) => head.toString('hex', offset, offset + hex.length / 2) === hex)?.[2];
}
