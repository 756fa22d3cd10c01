import pg from 'pg';
import { prepareSession } from './session';

/** Runs `work` on a connection of its own. Its changes are stored if it succeeds and `keeps` agrees, or else none are. */
export async function inTransaction<Result>(
  databaseUrl: string,
  work: (client: pg.Client) => Promise<Result>,
  keeps: (result: Result) => boolean = () => true,
): Promise<Result> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the query that is running, which is where it is reported.
  client.on('error', () => undefined);
  await client.connect();
  try {
    await client.query('BEGIN');
    await prepareSession(client, databaseUrl);
    const result = await work(client);
    await client.query(keeps(result) ? 'COMMIT' : 'ROLLBACK');
    return result;
  } finally {
    await client.end();
  }
}
