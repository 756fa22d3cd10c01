import type { AnswerOf } from '@/lib/api/contract';
import { checkHealth } from '@/lib/queries/projects';
import { RequestError } from '@/lib/runtime/errors';
import { toRequestError } from './errors';

/** Anyone may ask, so the database's own words go only to the log. */
export function getHealth(): Promise<AnswerOf<'GET /health'>> {
  return checkHealth().catch((error: unknown) => {
    const { code, message } = toRequestError(error);
    throw new RequestError('unavailable', code === 'unavailable' ? message : 'The database does not answer.');
  });
}
