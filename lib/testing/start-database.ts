import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '@/lib/server/database';
import { ensureBundles } from '@/scripts/ensure.js';
import { createDatabase } from './databases';

/** A database of the tests' own: embedded, or a new one on the server at DATABASE_URL. */
export default async function startDatabase({ provide }) {
  await ensureBundles();
  const own = process.env.DATABASE_URL ? await createDatabase(process.env.DATABASE_URL) : undefined;
  const folder = mkdtempSync(join(tmpdir(), 'buildatlas-test-'));
  const database = await openDatabase(own?.url, folder);
  provide('databaseUrl', database.url);
  return async () => {
    await database.stop();
    await own?.drop();
    rmSync(folder, { recursive: true });
  };
}
