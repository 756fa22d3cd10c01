/** Prisma's own migrator is not used, because it is a download from outside the package registry. */
import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ClientBase } from 'pg';
import { RequestError } from '@/lib/runtime/errors';
import { inTransaction } from './transaction';

export interface AppliedMigration {
  name: string;
  checksum: string;
}

export interface Migration extends AppliedMigration {
  sql: string;
}

/** Any fixed number works, as long as every release uses the same one. */
const MIGRATION_LOCK = 4600_0001;
const OLDEST_POSTGRES = 15;

/** Applies the migrations that the database lacks, in one transaction. */
export async function migrate(databaseUrl: string, folder: string): Promise<void> {
  const migrations = await readMigrations(folder);
  await inTransaction(databaseUrl, (client) => applyMigrations(client, migrations));
}

export async function readMigrations(folder: string): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  return Promise.all(
    names.map(async (name) => {
      const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      return { name, sql, checksum: createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex') };
    }),
  );
}

/** Until the transaction ends, no other server migrates. */
export async function applyMigrations(client: ClientBase, migrations: Migration[]): Promise<void> {
  await checkServer(client);
  await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  await client.query(`CREATE TABLE IF NOT EXISTS buildatlas_migration (
    name text PRIMARY KEY, checksum text NOT NULL, applied_at timestamptz NOT NULL DEFAULT now())`);
  const applied = await readApplied(client);
  checkApplied('database', applied, migrations);
  for (const { name, sql, checksum } of migrations) {
    if (applied.some((migration) => migration.name === name)) continue;
    await client.query(sql);
    await client.query('INSERT INTO buildatlas_migration (name, checksum) VALUES ($1, $2)', [name, checksum]);
  }
}

export async function readApplied(client: ClientBase): Promise<AppliedMigration[]> {
  return (await client.query<AppliedMigration>('SELECT name, checksum FROM buildatlas_migration ORDER BY name')).rows;
}

export function checkApplied(
  holder: 'database' | 'backup',
  applied: AppliedMigration[],
  migrations: Migration[],
): void {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (known?.checksum === checksum) continue;
    throw new RequestError(
      'unavailable',
      known
        ? `Migration ${name} was edited after it was applied. Restore it, and add a new one.`
        : `The ${holder} is from a newer Buildatlas (it has migration ${name}). Upgrade this one.`,
    );
  }
}

async function checkServer(client: ClientBase): Promise<void> {
  const { rows } = await client.query<{ major: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
  );
  const { major, encoding } = rows[0]!;
  if (major < OLDEST_POSTGRES || encoding !== 'UTF8') {
    throw new RequestError(
      'unavailable',
      `Buildatlas needs PostgreSQL ${OLDEST_POSTGRES} or later and a UTF8 database; this is ${major} with ${encoding}.`,
    );
  }
}
