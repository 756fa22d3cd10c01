import { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { Spool } from '@/lib/ingest/spool';
import { codeOf, messageOf, RequestError } from '@/lib/runtime/errors';
import { limitOf, MEGABYTE, refusePast } from '@/lib/runtime/limits';
import { chunksOf } from './request-values';

export interface Upload {
  spool: Spool;
  /** The plain fields of a multipart body. */
  fields: Record<string, string>;
}

/** A stalled upload would hold its import slot forever. A pipe from a build may be idle for a long time. */
const MAX_SILENCE_MS = 30 * 60_000;
const FIELD_LIMITS = { fields: 100, fieldSize: 64 * 1024 };

/** Streams a multipart body, or one raw file, to disk. */
export async function receiveUpload(request: Request, rawFileName: string): Promise<Upload> {
  const maxBytes = limitOf('uploadMb') * MEGABYTE;
  if (Number(request.headers.get('content-length')) > maxBytes) throw refusePast('uploadMb', 'This upload');
  const spool = await Spool.create();
  const body = meter(maxBytes);
  // The code that reads the body handles this failure.
  pipeline(chunksOf(request), body).catch(() => undefined);
  const contentType = request.headers.get('content-type') ?? '';
  try {
    if (/^multipart\/form-data/i.test(contentType))
      return { spool, fields: await receiveMultipart(body, contentType, spool) };
    await spool.append(rawFileName, body);
    return { spool, fields: {} };
  } catch (error) {
    await spool.close();
    if (error instanceof RequestError) throw error;
    if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? ''))
      throw new RequestError('unavailable', "The server's temporary folder is full. Nothing was stored.");
    throw new RequestError(
      'bad_request',
      `The upload was incomplete (${messageOf(error)}). Nothing was stored; send it again.`,
    );
  } finally {
    body.destroy();
  }
}

function meter(maxBytes: number): Transform {
  let sizeBytes = 0;
  const timer = setTimeout(() => metered.destroy(new Error('it stalled')), MAX_SILENCE_MS);
  const metered: Transform = new Transform({
    highWaterMark: MEGABYTE,
    transform(chunk: Buffer, _, done) {
      timer.refresh();
      done((sizeBytes += chunk.length) > maxBytes ? refusePast('uploadMb', 'This upload') : null, chunk);
    },
  });
  return metered.on('close', () => clearTimeout(timer));
}

async function receiveMultipart(body: Transform, contentType: string, spool: Spool): Promise<Upload['fields']> {
  const parser = busboy({
    headers: { 'content-type': contentType },
    preservePath: true,
    defParamCharset: 'utf8',
    fileHwm: MEGABYTE,
    limits: { ...FIELD_LIMITS, files: limitOf('files') },
  });
  const fields = new Map<string, string>();
  let written = Promise.resolve();
  parser.on('field', (name, value) => value && fields.set(name, value));
  parser.on('filesLimit', () => parser.destroy(refusePast('files', 'This upload')));
  parser.on('file', (field, file, { filename }) => {
    // The parser reports the same error, which may occur before this file is read.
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
