import type { List } from '@/lib/api/common';
import { ENDPOINTS } from '@/lib/api/contract';
import type { Caller } from '@/lib/model/roles';
import { csvResponse } from '../csv';
import { errorResponse } from '../errors';
import { valuesOf, type Sent } from '../request-values';
import { READS, type ReadKey } from './handlers';

/** An authorised request, as plain data that can go to another thread. */
export interface Read extends Sent {
  key: ReadKey;
  caller: Caller;
}

/** A CSV file is made of pages of this many items, one in memory at a time. */
const CSV_PAGE_ITEMS = 100_000;

export function wantsCsv({ key, query }: Read): boolean {
  return 'cursor' in ENDPOINTS[key].request.shape && query.format === 'csv';
}

export async function answerRead(read: Read): Promise<Response> {
  const { key, caller } = read;
  const handle = READS[key] as (values: object, caller: Caller) => Promise<unknown>;
  try {
    const values = valuesOf(ENDPOINTS[key], read);
    if (!wantsCsv(read)) {
      const answer = await handle(values, caller);
      return answer instanceof Response ? answer : Response.json(answer);
    }
    const pageAt = (cursor?: string): Promise<List<object>> =>
      handle({ ...values, limit: CSV_PAGE_ITEMS, cursor }, caller) as Promise<List<object>>;
    return csvResponse(key, await pageAt(), pageAt);
  } catch (error) {
    return errorResponse(error);
  }
}
