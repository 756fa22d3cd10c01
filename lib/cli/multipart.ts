import { randomBytes } from 'node:crypto';
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readSpooled, type Spool } from '@/lib/ingest/spool';
import type { Body } from './connection';

export interface LocalFile {
  /** What the server sees. */
  name: string;
  /** Undefined for standard input. */
  path: string | undefined;
  sizeBytes: number;
}

const READ_BYTES = 1024 * 1024;
/** These folders contain no exports and can be very large. */
const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

/** A symlink is followed if it is named directly, but not if it is found inside a folder. */
export function findLocalFiles(given: string): LocalFile[] {
  if (given === '-') return [{ name: 'stdin', path: undefined, sizeBytes: 0 }];
  const path = resolve(given);
  // The folder of a CODEOWNERS file determines its dialect.
  const folder = basename(dirname(path));
  return localFilesAt(
    path,
    ['.github', '.gitlab'].includes(folder) ? `${folder}/${basename(path)}` : basename(path) || 'root',
  );
}

export function localFilesAt(path: string, name: string): LocalFile[] {
  const stats = statSync(path);
  return stats.isDirectory() ? filesBelow(path, name) : [{ name, path, sizeBytes: stats.size }];
}

function filesBelow(folder: string, prefix: string): LocalFile[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    const name = `${prefix}/${entry.name}`;
    if (entry.isDirectory()) return SKIPPED_FOLDERS.has(entry.name) ? [] : filesBelow(path, name);
    return entry.isFile() ? [{ name, path, sizeBytes: statSync(path).size }] : [];
  });
}

/** Opens one file at a time, so a folder of any size needs neither memory nor many descriptors. */
export function multipartBody(files: LocalFile[], input: Spool | undefined, onSent: (sentBytes: number) => void): Body {
  const boundary = randomBytes(18).toString('hex');
  async function* chunks(): AsyncGenerator<Buffer | string> {
    let sentBytes = 0;
    for (const { name, path } of files) {
      const quoted = name.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, ' ');
      yield `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="${quoted}"\r\n\r\n`;
      const bytes: AsyncIterable<Buffer> =
        path === undefined
          ? readSpooled(input!.fd, input!.files[0]!)
          : createReadStream(path, { highWaterMark: READ_BYTES });
      for await (const chunk of bytes) {
        yield chunk;
        onSent((sentBytes += chunk.length));
      }
      yield '\r\n';
    }
    yield `--${boundary}--\r\n`;
  }
  return { headers: { 'content-type': `multipart/form-data; boundary=${boundary}`, prefer: 'respond-async' }, chunks };
}
