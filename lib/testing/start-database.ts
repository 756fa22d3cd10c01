import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { openDatabase } from '@/lib/server/database';
import { ensureBundles } from '@/scripts/ensure.js';

/** A database of the tests' own: embedded, or a new one on the server at DATABASE_URL. */
export default async function startDatabase({ provide }) {
  await ensureBundles();
  const server = process.env.DATABASE_URL;
  const name = `buildatlas_test_${randomBytes(4).toString('hex')}`;
  const onServer = async (statement: string) => {
    if (!server) return;
    const client = new pg.Client(server);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  };
  const folder = mkdtempSync(join(tmpdir(), 'buildatlas-test-'));
  await onServer(`CREATE DATABASE ${name}`);
  const database = await openDatabase(server && Object.assign(new URL(server), { pathname: `/${name}` }).href, folder);
  provide('databaseUrl', database.url);
  return async () => {
    await database.stop();
    await onServer(`DROP DATABASE ${name} WITH (FORCE)`);
    rmSync(folder, { recursive: true });
  };
}
