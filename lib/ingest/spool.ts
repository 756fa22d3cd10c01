import { createHash, randomUUID } from 'node:crypto';
import { read } from 'node:fs';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export interface SpooledFile {
  name: string;
  offset: number;
  sizeBytes: number;
  sha256: string;
}

const READ_BYTES = 256 * 1024;

/**
 * Holds an upload's files, one after another, until they are parsed. The file behind it is unlinked as soon as it
 * is open, so raw uploads and the secrets in them do not outlive the process, even one that is killed.
 */
export class Spool {
  readonly files: SpooledFile[] = [];
  sizeBytes = 0;

  private constructor(private readonly handle: FileHandle) {}

  static async create(): Promise<Spool> {
    const path = join(tmpdir(), `buildatlas-${randomUUID()}`);
    const handle = await open(path, 'wx+', 0o600);
    await unlink(path);
    return new Spool(handle);
  }

  /** Valid in every thread of this process. */
  get fd(): number {
    return this.handle.fd;
  }

  /** One call at a time. */
  async append(name: string, source: AsyncIterable<Uint8Array>): Promise<void> {
    const offset = this.sizeBytes;
    const hash = createHash('sha256');
    for await (const chunk of source) {
      hash.update(chunk);
      await this.handle.writeFile(chunk);
      this.sizeBytes += chunk.length;
    }
    this.files.push({ name, offset, sizeBytes: this.sizeBytes - offset, sha256: hash.digest('hex') });
  }

  /** Adds to the last file, or starts one of that name. One call at a time. */
  async extend(name: string, bytes: Uint8Array): Promise<void> {
    await this.handle.writeFile(bytes);
    const known = this.files.at(-1)?.name === name ? this.files.pop() : undefined;
    const { offset = this.sizeBytes, sizeBytes = 0, sha256 = '' } = known ?? {};
    this.sizeBytes += bytes.length;
    // A new record, since a thread may still be using the old one.
    this.files.push({
      name,
      offset,
      sizeBytes: sizeBytes + bytes.length,
      sha256: createHash('sha256').update(sha256).update(bytes).digest('hex'),
    });
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}

export async function* readSpooled(fd: number, { offset, sizeBytes }: SpooledFile): AsyncGenerator<Buffer> {
  for (let at = 0; at < sizeBytes;) {
    const buffer = Buffer.allocUnsafe(Math.min(READ_BYTES, sizeBytes - at));
    const { bytesRead } = await promisify(read)(fd, buffer, 0, buffer.length, offset + at);
    if (bytesRead === 0) throw new Error('The temporary copy of the upload is shorter than what was written to it.');
    at += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
