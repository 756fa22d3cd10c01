import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import busboy from 'busboy';
import { Spool } from '@/lib/ingest/spool';
import { codeOf, messageOf, Refusal } from '@/lib/model/errors';

export interface Upload {
  spool: Spool;
  /** The plain fields of a multipart body. */
  fields: Record<string, string>;
}

/** Streams a multipart body, or one raw file, to disk. */
export async function receiveUpload(request: Request, rawFileName: string): Promise<Upload> {
  const spool = await Spool.create();
  const body = request.body ? Readable.fromWeb(request.body as ReadableStream) : Readable.from([]);
  const contentType = request.headers.get('content-type') ?? '';
  try {
    if (/^multipart\/form-data/i.test(contentType))
      return { spool, fields: await receiveMultipart(body, contentType, spool) };
    await spool.append(rawFileName, body);
    return { spool, fields: {} };
  } catch (error) {
    await spool.close();
    if (codeOf(error) === 'ENOSPC') throw new Refusal('unavailable', "The server's temporary folder is full.");
    throw new Refusal(
      'bad_request',
      `The upload did not arrive whole (${messageOf(error)}). Nothing was stored; send it again.`,
    );
  }
}

async function receiveMultipart(body: Readable, contentType: string, spool: Spool): Promise<Upload['fields']> {
  const parser = busboy({ headers: { 'content-type': contentType }, preservePath: true, defParamCharset: 'utf8' });
  const fields = new Map<string, string>();
  let written = Promise.resolve();
  parser.on('field', (name, value) => value && fields.set(name, value));
  parser.on('file', (field, file, { filename }) => {
    // Its error is the parser's too, and may come before its turn to be read.
    file.on('error', () => undefined);
    written = written.then(() => spool.append(filename || field, file));
    written.catch((error: Error) => parser.destroy(error));
  });
  try {
    await pipeline(body, parser);
  } finally {
    await written;
  }
  return Object.fromEntries(fields);
}
