/** Checks tokens, and limits how often an address may present a wrong one. */
import { LRUCache } from 'lru-cache';
import { RequestError } from '@/lib/runtime/errors';
import { findToken, hashOfSecret, type Token } from '@/lib/store/credentials';
import { processWide } from '@/lib/store/process-wide';
import { log } from '../log';

/** The gate sets this on every request, overwriting whatever the caller sent. */
export const CLIENT_HEADER = 'x-buildatlas-client';

const MAX_FAILURES = 10;
const WINDOW_MS = 60_000;

function memory(): { failures: LRUCache<string, { count: number }>; proven: LRUCache<string, true> } {
  return processWide('attempts', () => ({
    failures: new LRUCache({ max: 100_000, ttl: WINDOW_MS }),
    proven: new LRUCache({ max: 10_000 }),
  }));
}

export async function checkToken(secret: string, headers: Headers): Promise<Token> {
  const { failures, proven } = memory();
  const client = headers.get(CLIENT_HEADER) ?? '';
  const key = hashOfSecret(secret).toString('hex');
  const refuseIfBarred = (): void => {
    // Runners often share an address. A runner with a stale token must not lock out runners whose tokens have worked.
    if (proven.has(key) || (failures.get(client)?.count ?? 0) < MAX_FAILURES) return;
    const seconds = Math.ceil(failures.getRemainingTTL(client) / 1000);
    throw new RequestError('too_many_attempts', `Too many wrong tokens. Try again in ${seconds} s.`).retryAfter(
      seconds,
    );
  };
  refuseIfBarred();
  const token = await findToken(secret);
  // Checked again, since many attempts may have run concurrently.
  refuseIfBarred();
  if (token) {
    proven.set(key, true);
    return token;
  }
  proven.delete(key);
  if (!failures.has(client)) failures.set(client, { count: 0 });
  failures.get(client)!.count++;
  log('warn', 'token refused', { client });
  throw new RequestError('unauthenticated', 'This token is not known to this server. It may have been revoked.');
}
