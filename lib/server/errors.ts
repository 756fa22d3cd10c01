import { statfsSync } from 'node:fs';
import { messageOf, RequestError } from '@/lib/runtime/errors';
import { isDatabaseAway, isDatabaseFull } from '@/lib/store/pool';
import { log } from './log';

const DATABASE_RETRY_SECONDS = 2;
/** PostgreSQL cannot run without room for one more WAL segment. */
const LEAST_FREE_BYTES = 16 * 2 ** 20;

/** Only the embedded database's disk can be looked at. */
function isDataDiskFull(): boolean {
  try {
    const { bavail, bsize } = statfsSync(process.env.BUILDATLAS_DATA_IN_USE ?? '');
    return bavail * bsize < LEAST_FREE_BYTES;
  } catch {
    return false;
  }
}

/** An expected error is returned as it is. Any other error is logged, and the caller learns only which side failed. */
export function toRequestError(error: unknown): RequestError {
  if (error instanceof RequestError) return error;
  if (isDatabaseFull(error) || (isDatabaseAway(error) && isDataDiskFull())) {
    log('error', 'disk full', { cause: messageOf(error).trim() });
    return new RequestError(
      'unavailable',
      "The database's disk is full. Free some space on it, and the server recovers automatically.",
    );
  }
  if (isDatabaseAway(error)) {
    log('error', 'database away', { cause: error.message.trim() });
    return new RequestError('unavailable', 'The database is not responding. Try again shortly.').retryAfter(
      DATABASE_RETRY_SECONDS,
    );
  }
  // The stack alone: a database error's other fields may quote imported text.
  log('error', 'fault', { stack: error instanceof Error ? error.stack : String(error) });
  return new RequestError('internal', "Buildatlas had an internal error. The server's log has the cause.");
}

export function errorResponse(error: unknown): Response {
  const { status, code, message, suggestions, retryAfterSeconds } = toRequestError(error);
  const headers = new Headers();
  if (status === 401) headers.set('www-authenticate', 'Bearer');
  if (retryAfterSeconds !== undefined) headers.set('retry-after', String(retryAfterSeconds));
  return Response.json({ error: { code, message, suggestions } }, { status, headers });
}
