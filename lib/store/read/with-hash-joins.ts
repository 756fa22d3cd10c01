import type { QueryResult, QueryResultRow } from 'pg';
import { pool } from '../pool';

/**
 * For a statement that joins all the rows of some builds. Until PostgreSQL has taken new statistics, it expects a new
 * build to have one row, and would join by a nested loop, or merge by the build alone. Both are quadratic.
 */
export async function queryWithHashJoins<Row extends QueryResultRow>(
  statement: string,
  values: unknown[],
): Promise<QueryResult<Row>> {
  const client = await pool().connect();
  // A lost connection also fails the statement that is running, which is where it is reported.
  const ignore = (): void => undefined;
  let isClean = false;
  try {
    await client
      .on('error', ignore)
      .query('BEGIN; SET LOCAL enable_nestloop = off; SET LOCAL enable_mergejoin = off; SET LOCAL jit = off');
    const result = await client.query<Row>(statement, values);
    await client.query('COMMIT');
    isClean = true;
    return result;
  } finally {
    client.off('error', ignore).release(!isClean);
  }
}
