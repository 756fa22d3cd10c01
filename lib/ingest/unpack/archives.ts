/** Archives are read as streams of named bytes. No link is followed, and nothing is written by an entry's path. */
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { extract } from 'tar-stream';
import yauzl from 'yauzl';
import type { ArchiveEntry } from '@/lib/formats/format';
import { ParseError } from '@/lib/formats/parse-error';
import { messageOf, RequestError } from '@/lib/runtime/errors';
import { Spool } from '../spool';
import type { ByteStream } from './byte-stream';

export interface PackedEntry extends ArchiveEntry {
  /** The uncompressed size, if the archive compresses the entry. Reading never returns more. */
  inflatedBytes?: number;
}

const TAR_BLOCK_BYTES = 512;
const TAR_TYPES: Record<string, ArchiveEntry['type']> = {
  file: 'file',
  'contiguous-file': 'file',
  directory: 'folder',
  symlink: 'link',
  link: 'hard link',
};
const ZIP_UTF8_FLAG = 0x800;
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;

export async function* tarEntries(source: ByteStream): AsyncGenerator<PackedEntry> {
  const archive = extract();
  let tail: Buffer = Buffer.alloc(0);
  async function* notingTail(): ByteStream {
    for await (const chunk of source) {
      tail = (chunk.length >= TAR_BLOCK_BYTES ? chunk : Buffer.concat([tail, chunk])).subarray(-TAR_BLOCK_BYTES);
      yield chunk;
    }
  }
  Readable.from(notingTail())
    .on('error', (error) => archive.destroy(error))
    .pipe(archive);

  const asParseError = (error: unknown): ParseError | RequestError => {
    if (error instanceof ParseError || error instanceof RequestError) return error;
    const isCut = /unexpected end|destroyed/i.test(messageOf(error));
    return isCut ? ParseError.truncated('inside the archive') : ParseError.malformed('the tar archive is damaged');
  };
  for await (const entry of translatingErrors(archive, asParseError)) {
    const { name, linkname } = entry.header;
    const type = TAR_TYPES[entry.header.type ?? ''] ?? 'other';
    const bytes = translatingErrors(entry as AsyncIterable<Buffer>, asParseError);
    yield { name, type, linksTo: linkname ?? undefined, bytes: type === 'file' ? bytes : undefined };
    // The next entry comes only once this one is read to its end.
    while (!(await bytes.next()).done);
  }
  if (tail.some((byte) => byte !== 0)) throw ParseError.truncated('before the end of the archive');
}

/** A zip's index is at its end, so the archive is written to disk first. */
export async function* zipEntries(source: ByteStream): AsyncGenerator<PackedEntry> {
  const spool = await Spool.create();
  const asParseError = (error: unknown): ParseError =>
    /end of central directory/i.test(messageOf(error))
      ? ParseError.truncated('before the index of the zip archive')
      : ParseError.malformed(`the zip archive cannot be read (${messageOf(error)})`);
  const fail = (error: unknown): never => {
    throw asParseError(error);
  };
  try {
    await spool.append('archive', source);
    const open = promisify<number, yauzl.Options, yauzl.ZipFile>(yauzl.fromFd);
    const zip = await open(spool.fd, { lazyEntries: true, autoClose: false, decodeStrings: false }).catch(fail);
    const openEntry = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));
    // An open entry is read ahead, and an error that nobody listens for yet would end the thread.
    async function* bytesOf(entry: yauzl.Entry): ByteStream {
      yield* await openEntry(entry);
    }
    for (let entry = await nextEntry(zip).catch(fail); entry; entry = await nextEntry(zip).catch(fail)) {
      // Many tools write UTF-8 names without setting the flag that says so.
      const name = yauzl.getFileNameLowLevel(ZIP_UTF8_FLAG, entry.fileNameRaw, entry.extraFields, false);
      if (name.endsWith('/')) continue;
      const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMBOLIC_LINK;
      const bytes = isLink ? undefined : translatingErrors(bytesOf(entry), asParseError);
      try {
        yield { name, type: isLink ? 'link' : 'file', bytes, inflatedBytes: entry.uncompressedSize };
      } finally {
        await bytes?.return(undefined);
      }
    }
  } finally {
    await spool.close();
  }
}

function nextEntry(zip: yauzl.ZipFile): Promise<yauzl.Entry | undefined> {
  return new Promise((resolve, reject) => {
    zip.removeAllListeners().once('entry', resolve).once('end', resolve).once('error', reject).readEntry();
  });
}

async function* translatingErrors<Item>(
  items: AsyncIterable<Item>,
  translate: (error: unknown) => ParseError | RequestError,
): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch (error) {
    throw translate(error);
  }
}
