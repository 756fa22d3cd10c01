import pg from 'pg';
import { getOrCreate } from '@/lib/model/collections';
import { codeOf, Refusal } from '@/lib/model/errors';
import { processWide } from './process-wide';

/** `serve` sets this for the embedded database too, before it loads any page. */
export function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url)
    throw new Refusal('unavailable', 'There is no database. Start Buildatlas with "npm start" or "npm run dev".');
  return url;
}

/** The driver is bundled by Next too, and Prisma takes only a pool of its own copy. */
export function pool(): pg.Pool {
  const pools = processWide('pools', () => new Map<unknown, pg.Pool>());
  return getOrCreate(pools, pg.Pool, () => {
    // Prisma reads times as UTC, whatever zone the session is in. Compiling a query never pays for those made here.
    const options = '-c TimeZone=UTC -c jit=off';
    const created = new pg.Pool({ connectionString: databaseUrl(), options, connectionTimeoutMillis: 30_000 });
    // The pool drops an idle connection that fails, and opens another when it needs one.
    return created.on('error', () => undefined);
  });
}

/** Of the network, of a PostgreSQL that is stopping, starting or full, and of Prisma for the same. */
const AWAY_CODE =
  /^(?:ECONN\w+|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN|08\w{3}|57P0\d|53300|P10(?:01|02|08|17)|P2037)$/;
/** The driver gives these no code, and Prisma passes some on only as text. */
const AWAY_MESSAGE =
  /Connection terminated|is not queryable|timeout exceeded when trying to connect|terminating connection|the database system is/;

export function isDatabaseAway(error: unknown): error is Error {
  return error instanceof Error && (AWAY_CODE.test(codeOf(error) ?? '') || AWAY_MESSAGE.test(error.message));
}

/** The pool, or the connection of a transaction. */
export type Database = Pick<pg.ClientBase, 'query'>;
