import pg from 'pg';
import { getOrCreate } from '@/lib/collections/collections';
import { codeOf, messageOf, RequestError } from '@/lib/runtime/errors';
import { processWide } from './process-wide';
import { isBehindPooler, prepareSession } from './session';

/** Per thread. */
const MAX_CONNECTIONS = 5;

/** Undefined until there has been a connection. */
let isDirect: boolean | undefined;

/** A name lets PostgreSQL plan a statement once. Behind a pooler, the next connection would not know it. */
export function statementName(name: string): string | undefined {
  return isDirect ? name : undefined;
}

/** `serve` sets this for the embedded database too, before it loads any page. */
export function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url)
    throw new RequestError('unavailable', 'There is no database. Start Buildatlas with "npm start" or "npm run dev".');
  return url;
}

/** The driver is bundled by Next too, and Prisma takes only a pool of its own copy. */
export function pool(): pg.Pool {
  const pools = processWide('pools', () => new Map<unknown, pg.Pool>());
  return getOrCreate(pools, pg.Pool, () => {
    const connectionString = databaseUrl();
    const onConnect = async (client: pg.ClientBase): Promise<void> => {
      await prepareSession(client, connectionString);
      isDirect ??= !(await isBehindPooler(client));
    };
    const created = new pg.Pool({
      connectionString,
      connectionTimeoutMillis: 30_000,
      max: MAX_CONNECTIONS,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool waits for it, though its type does not say so.
      onConnect,
    });
    // The pool closes an idle connection that fails, and opens another when it needs one.
    return created.on('error', () => undefined);
  });
}

/** Error codes for a network failure or a PostgreSQL that is stopping, starting or full, and Prisma's equivalents. */
const AWAY_CODE =
  /^(?:ECONN\w+|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN|08\w{3}|57P0\d|53300|P10(?:01|02|08|17)|P2037)$/;
/** The driver gives these errors no code, and Prisma passes some on only as text. */
const AWAY_MESSAGE =
  /Connection terminated|is not queryable|timeout exceeded when trying to connect|terminating connection|the database system is/;

export function isDatabaseAway(error: unknown): error is Error {
  return error instanceof Error && (AWAY_CODE.test(codeOf(error) ?? '') || AWAY_MESSAGE.test(error.message));
}

/** By PostgreSQL's code, which Prisma passes on only as text. */
export function isDatabaseFull(error: unknown): boolean {
  return (
    codeOf(error) === '53100' || /\b53100\b|could not (?:extend|write).*No space left on device/.test(messageOf(error))
  );
}

/** The pool, or the connection of a transaction. */
export type Database = Pick<pg.ClientBase, 'query'>;
