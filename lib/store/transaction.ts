import pg from 'pg';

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
    // Compiling a statement never pays for those made here.
    await client.query('BEGIN; SET LOCAL jit = off');
    const result = await work(client);
    await client.query(keeps(result) ? 'COMMIT' : 'ROLLBACK');
    return result;
  } finally {
    await client.end();
  }
}
