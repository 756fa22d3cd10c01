import pg from 'pg';
import { Refusal } from '@/lib/model/errors';
import { processWide } from './process-wide';

/** `serve` sets this for the embedded database too, before it loads any page. */
export function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url)
    throw new Refusal('unavailable', 'There is no database. Start Buildatlas with "npm start" or "npm run dev".');
  return url;
}

export function pool(): pg.Pool {
  return processWide('pool', () => {
    // Prisma reads times as UTC, whatever zone the session is in. Compiling a query never pays for those made here.
    const options = '-c TimeZone=UTC -c jit=off';
    const created = new pg.Pool({ connectionString: databaseUrl(), options, connectionTimeoutMillis: 30_000 });
    // The pool drops an idle connection that fails, and opens another when it needs one.
    return created.on('error', () => undefined);
  });
}
