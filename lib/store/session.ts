/** Sets a new connection up. Nothing is sent as a start-up option, since PgBouncer refuses those. */
import pg from 'pg';

/** What a request to cancel a connection's statement needs. The driver has these, and leaves them out of its types. */
export interface Backend {
  host: string;
  port: number;
  processID: number;
  secretKey: number;
}

export function backendOf(client: pg.ClientBase): Backend {
  const { host, port, processID, secretKey } = client as unknown as Backend;
  return { host, port, processID, secretKey };
}

/** Reads Prisma's `schema` parameter. The last one wins. */
export function schemaIn(databaseUrl: string): string | undefined {
  return new URLSearchParams(databaseUrl.split('?')[1]).getAll('schema').at(-1) || undefined;
}

export function withSchema(databaseUrl: string, schema: string): string {
  return `${databaseUrl}${databaseUrl.includes('?') ? '&' : '?'}schema=${encodeURIComponent(schema)}`;
}

/** A pooler gives out process ids of its own, and may run each transaction on another connection. */
export async function isBehindPooler(client: pg.ClientBase): Promise<boolean> {
  const { rows } = await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
  return rows[0]!.pid !== backendOf(client).processID;
}

/**
 * Prisma reads times as UTC, whatever zone the session is in. JIT compilation is never worth its cost for our
 * statements.
 */
export async function prepareSession(client: pg.ClientBase, databaseUrl: string): Promise<void> {
  const schema = schemaIn(databaseUrl);
  const searchPath = schema === undefined ? '' : `; SET search_path = ${pg.escapeIdentifier(schema)}`;
  await client.query(`SET TIME ZONE 'UTC'; SET jit = off${searchPath}`);
}
