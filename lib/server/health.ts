import type { AnswerOf } from '@/lib/api/contract';
import { Refusal } from '@/lib/model/errors';
import { checkHealth } from '@/lib/queries/projects';
import { toRefusal } from './errors';

/** Anyone may ask, so the database's own words go only to the log. */
export function getHealth(): Promise<AnswerOf<'GET /health'>> {
  return checkHealth().catch((error: unknown) => {
    const { code, message } = toRefusal(error);
    throw new Refusal('unavailable', code === 'unavailable' ? message : 'The database does not answer.');
  });
}
