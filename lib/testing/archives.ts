import { buffer } from 'node:stream/consumers';
import { crc32, deflateRawSync } from 'node:zlib';
import { pack } from 'tar-stream';
import type { Files } from './read-files';

export function tarOf(files: Files, links: Record<string, string> = {}) {
  const archive = pack();
  for (const [name, content] of Object.entries(files)) archive.entry({ name }, content);
  for (const [name, linkname] of Object.entries(links)) archive.entry({ name, type: 'symlink', linkname });
  archive.finalize();
  return buffer(archive);
}

function littleEndian(...fields: [bytes: number, value: number][]) {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

export function zipOf(files: Files) {
  const [entries, index]: Buffer[][] = [[], []];
  for (const [path, content] of Object.entries(files)) {
    const name = Buffer.from(path);
    const plain = Buffer.from(content);
    const packed = deflateRawSync(plain);
    const common = littleEndian(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc32(plain)],
      [4, packed.length],
      [4, plain.length],
      [2, name.length],
      [2, 0],
    );
    index.push(
      littleEndian([4, 0x02014b50], [2, 20]),
      common,
      littleEndian([6, 0], [4, 0], [4, Buffer.concat(entries).length]),
      name,
    );
    entries.push(littleEndian([4, 0x04034b50]), common, name, packed);
  }
  const body = Buffer.concat(entries);
  const directory = Buffer.concat(index);
  const count = Object.keys(files).length;
  return Buffer.concat([
    body,
    directory,
    littleEndian([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.length], [4, body.length], [2, 0]),
  ]);
}

/** One frame of one stored block, which is all that Node 20 can make without a library. */
export function zstdOf(content: string | Buffer) {
  const plain = Buffer.from(content);
  return Buffer.concat([
    littleEndian([4, 0xfd2fb528], [1, 0xa0], [4, plain.length], [3, (plain.length << 3) | 1]),
    plain,
  ]);
}
