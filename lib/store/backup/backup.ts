import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { readApplied } from '../migrate';
import { inTransaction } from '../transaction';
import { END_OF_TABLE, SAVED_TABLES, type BackupHeader } from './layout';

/** Writes a consistent backup, even while imports run. */
export function writeBackup(databaseUrl: string, destination: Writable): Promise<void> {
  return inTransaction(databaseUrl, async (client) => {
    await client.query("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL DateStyle = 'ISO'");
    await pipeline(textOf(client), createGzip({ level: 3 }), destination);
  });
}

async function* textOf(client: pg.Client): AsyncGenerator<string | Buffer> {
  const { rows: tables } = await client.query<BackupHeader['tables'][number]>(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = ANY($1::text[])
     GROUP BY table_name ORDER BY array_position($1::text[], table_name::text)`,
    [SAVED_TABLES],
  );
  const header: BackupHeader = { buildatlasBackup: 1, migrations: await readApplied(client), tables };
  yield `${JSON.stringify(header)}\n`;
  for (const { name, columns } of tables) {
    yield* client.query(copyTo(`COPY ${name} (${columns.map(pg.escapeIdentifier).join()}) TO STDOUT`));
    yield END_OF_TABLE;
  }
}
