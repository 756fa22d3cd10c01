import type { AnswerOf } from '@/lib/api/contract';
import { checkHealth } from '@/lib/queries/projects';
import { RequestError } from '@/lib/runtime/errors';
import { toRequestError } from './errors';

/** This endpoint is public, so the database's error message goes only to the log. */
export function getHealth(): Promise<AnswerOf<'GET /health'>> {
  return checkHealth().catch((error: unknown) => {
    const { code, message } = toRequestError(error);
    throw new RequestError('unavailable', code === 'unavailable' ? message : 'The database is not responding.');
  });
}
