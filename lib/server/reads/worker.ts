/** The thread that reads run in. It is bundled to dist/read-worker.js. */
import { parentPort } from 'node:worker_threads';
import { isDownload } from '@/lib/queries/download';
import { checkHealth } from '@/lib/queries/projects';
import { pool } from '@/lib/store/pool';
import { cachedBytes, clearCache } from '@/lib/store/read/cache';
import { backendOf, type Backend } from '@/lib/store/session';
import { toRequestError } from '../errors';
import { answerRead, type Read } from './answer-read';

/** Each of these gets one reply, with its id. The chunks of a download have the id of its read. */
export type Question = { type: 'read'; id: number; read: Read } | { type: 'chunk'; id: number };
export type ToWorker = Question | { type: 'cancel'; id: number } | { type: 'clear-cache' };

export interface Reply {
  status?: number;
  headers?: [string, string][];
  /** Null for a download, which comes in chunks, and after its last chunk. */
  bytes: Uint8Array<ArrayBuffer> | null;
  /** Why a download failed partway. */
  failure?: string;
}

export type FromWorker =
  | { type: 'ready' }
  | { type: 'connected' | 'disconnected'; backend: Backend }
  | { type: 'reply'; id: number; reply: Reply; cachedBytes: number };

const post = (message: FromWorker, moved: ArrayBuffer[] = []): void => parentPort!.postMessage(message, moved);
const downloads = new Map<number, ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>>();

async function replyTo(question: Question): Promise<Reply> {
  if (question.type === 'read') {
    const response = await answerRead(question.read);
    const { status, headers, body } = response;
    if (isDownload(response)) downloads.set(question.id, body!.getReader());
    const bytes = isDownload(response) ? null : new Uint8Array(await response.arrayBuffer());
    return { status, headers: [...headers], bytes };
  }
  const reply = await downloads
    .get(question.id)!
    .read()
    .then(
      ({ value = null }) => ({ bytes: value }),
      (error: unknown) => ({ bytes: null, failure: toRequestError(error).message }),
    );
  if (!reply.bytes) downloads.delete(question.id);
  return reply;
}

pool()
  .on('connect', (client) => post({ type: 'connected', backend: backendOf(client) }))
  .on('remove', (client) => post({ type: 'disconnected', backend: backendOf(client) }));

parentPort!.on('message', (message: ToWorker) => {
  if (message.type === 'clear-cache') return clearCache();
  if (message.type === 'cancel') return void downloads.delete(message.id);
  void replyTo(message).then((reply) =>
    post(
      { type: 'reply', id: message.id, reply, cachedBytes: cachedBytes() },
      message.type === 'read' && reply.bytes ? [reply.bytes.buffer] : [],
    ),
  );
});

// Prisma's first query is slow, so run it before any request. If the database is down, the requests report it.
await checkHealth().catch(() => undefined);
post({ type: 'ready' });
