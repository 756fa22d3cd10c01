/** Between Node's HTTP server and the web's `Request` and `Response`. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream as NodeReadableStream } from 'node:stream/web';
import { createGzip } from 'node:zlib';
import { isDownload } from '@/lib/queries/download';

const STALLED_DOWNLOAD_MS = 10 * 60_000;

export function acceptsGzip({ headers }: IncomingMessage): boolean {
  return /\bgzip\b/.test(headers['accept-encoding'] ?? '');
}

export function toRequest(incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const caller = new AbortController();
  outgoing.on('close', () => outgoing.writableFinished || caller.abort());
  const { method = 'GET', url, headers } = incoming;
  const init: RequestInit & { duplex: 'half' } = {
    method,
    headers: headers as Record<string, string>,
    duplex: 'half',
    signal: caller.signal,
  };
  if (method === 'POST' || method === 'PUT') init.body = bodyOf(incoming);
  return new Request(`http://localhost${url}`, init);
}

/** It is read only on demand, so Node itself discards the body of a request that is refused unread. */
function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks = incoming[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const { value } = await chunks.next();
    if (value) controller.enqueue(value);
    else controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

export async function send(answer: Response, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  outgoing.statusCode = answer.status;
  for (const [name, value] of answer.headers) outgoing.appendHeader(name, value);
  const body = answer.body as NodeReadableStream<Uint8Array> | null;
  if (!body) return void outgoing.end();
  // A download that nobody reads would keep its page in memory forever.
  if (isDownload(answer)) outgoing.setTimeout(STALLED_DOWNLOAD_MS, () => outgoing.destroy());
  if (acceptsGzip(incoming))
    return pipeline(body, createGzip({ level: 3 }), outgoing.setHeader('content-encoding', 'gzip'));
  // Only a download can be too large to buffer.
  if (isDownload(answer)) return pipeline(body, outgoing);
  outgoing.end(Buffer.from(await answer.arrayBuffer()));
}
