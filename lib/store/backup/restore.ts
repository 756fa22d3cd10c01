import { pipeline as chain, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { RequestError } from '@/lib/runtime/errors';
import { applyMigrations, checkApplied, type Migration } from '../migrate';
import { inTransaction } from '../transaction';
import { backupHeader, SAVED_TABLES, UNSAVED_TABLES, type BackupHeader } from './layout';
import { BackupReader, damaged } from './reader';

/** Creates the schema that the backup had, fills it, and migrates it. One transaction, so a failure changes nothing. */
export async function restoreBackup(
  databaseUrl: string,
  source: Readable,
  migrations: Migration[],
  replaces: boolean,
): Promise<void> {
  const reader = new BackupReader(chain(source, createGunzip(), () => undefined));
  const header = await readHeader(reader);
  checkApplied('backup', header.migrations, migrations);
  await inTransaction(databaseUrl, async (client) => {
    // This also refuses a database that has other tables of our names.
    await applyMigrations(client, migrations);
    const held = await client.query('SELECT FROM project UNION ALL SELECT FROM token LIMIT 1');
    if (held.rowCount !== 0 && !replaces)
      throw new RequestError(
        'conflict',
        'The database holds projects or tokens. Pass --replace to delete those first.',
      );
    await client.query(`DROP TABLE ${[...SAVED_TABLES, ...UNSAVED_TABLES].join()}`);
    await applyMigrations(client, migrations.slice(0, header.migrations.length));
    for (const { name, columns } of header.tables) {
      const statement = `COPY ${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join()}) FROM STDIN`;
      await pipeline(reader.rows(), client.query(copyFrom(statement)));
    }
    await reader.end();
    await advanceSequences(client);
    await applyMigrations(client, migrations);
    await client.query(`ANALYZE ${SAVED_TABLES.join()}`);
  });
}

async function readHeader(reader: BackupReader): Promise<BackupHeader> {
  const line = await reader.line();
  try {
    return backupHeader.parse(JSON.parse(String(line)));
  } catch {
    throw damaged();
  }
}

async function advanceSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ table_name: string; column_name: string }>(
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = current_schema() AND table_name = ANY($1) AND column_default LIKE 'nextval%'`,
    [SAVED_TABLES],
  );
  for (const { table_name: table, column_name: column } of rows)
    await client.query(`SELECT setval(pg_get_serial_sequence($1, $2), max(${column})) FROM ${table}`, [table, column]);
}
