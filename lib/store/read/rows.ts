/** Reads by id, in batches small enough that other requests can run in between. */
import { inBatches } from '@/lib/collections/collections';
import { pool } from '../pool';

const BATCH_ROWS = 10_000;

/**
 * The statement takes the project as `$1` and the ids as `$2`. One batch is fetched while the previous one is being
 * used.
 */
export async function* selectByIds<Row extends unknown[]>(
  text: string,
  projectId: number,
  ids: Iterable<number>,
  more: unknown[] = [],
): AsyncGenerator<Row[]> {
  let fetching: Promise<Row[]> | undefined;
  for (const batch of inBatches(ids, BATCH_ROWS)) {
    const fetched = await fetching;
    fetching = startSelect(text, [projectId, `{${batch.join()}}`, ...more]);
    if (fetched) yield fetched;
  }
  if (fetching) yield await fetching;
}

/** For a result that is awaited later. Until then its failure must not count as unhandled. */
export function startSelect<Row extends unknown[]>(text: string, values: unknown[]): Promise<Row[]> {
  const fetching = pool()
    .query<Row>({ text, values, rowMode: 'array' })
    .then(({ rows }) => rows);
  fetching.catch(() => undefined);
  return fetching;
}

export async function loadNames(projectId: number, ids: Iterable<number>): Promise<Map<number, string>> {
  const names = new Map<number, string>();
  const statement = 'SELECT id, text FROM name WHERE project_id = $1 AND id = ANY($2::int[])';
  for await (const rows of selectByIds<[number, string]>(statement, projectId, ids)) {
    for (const [id, text] of rows) names.set(id, text);
  }
  return names;
}
