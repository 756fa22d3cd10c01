import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { Refusal } from '@/lib/model/errors';

/** Any fixed number will do, as long as every release uses the same one. */
const MIGRATION_LOCK = 4600_0001;
const OLDEST_POSTGRES = 15;

/**
 * Applies the migrations that the database lacks, in one transaction. Prisma's own migrator is not used,
 * because it is a download from outside the package registry.
 */
export async function migrate(databaseUrl: string, folder: string): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  await client.connect();
  try {
    await checkServer(client);
    await client.query('BEGIN');
    await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await client.query(`CREATE TABLE IF NOT EXISTS buildatlas_migration (
      name text PRIMARY KEY, checksum text NOT NULL, applied_at timestamptz NOT NULL DEFAULT now())`);
    const { rows } = await client.query<{ name: string; checksum: string }>('SELECT * FROM buildatlas_migration');
    const unknown = rows.find(({ name }) => !names.includes(name));
    if (unknown) {
      throw new Refusal(
        'unavailable',
        `The database is from a newer Buildatlas (it has migration ${unknown.name}). Upgrade this one.`,
      );
    }
    for (const name of names) {
      const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      const checksum = createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex');
      const applied = rows.find((row) => row.name === name);
      if (applied && applied.checksum !== checksum) {
        throw new Refusal(
          'unavailable',
          `Migration ${name} was edited after it was applied. Restore it, and add a new one.`,
        );
      }
      if (applied) continue;
      await client.query(sql);
      await client.query('INSERT INTO buildatlas_migration (name, checksum) VALUES ($1, $2)', [name, checksum]);
    }
    await client.query('COMMIT');
  } finally {
    await client.end();
  }
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ major: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
  );
  const { major, encoding } = rows[0]!;
  if (major < OLDEST_POSTGRES || encoding !== 'UTF8') {
    throw new Refusal(
      'unavailable',
      `Buildatlas needs PostgreSQL ${OLDEST_POSTGRES} or later and a UTF8 database; this is ${major} with ${encoding}.`,
    );
  }
}
