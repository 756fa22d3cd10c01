/** Operations directly on the database, whether or not a server runs: tokens, backup and restore. */
import { createReadStream, createWriteStream } from 'node:fs';
import { access, rename, rm } from 'node:fs/promises';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { writeBackup } from '@/lib/store/backup/backup';
import { restoreBackup } from '@/lib/store/backup/restore';
import * as credentials from '@/lib/store/credentials';
import { readMigrations } from '@/lib/store/migrate';
import { pool } from '@/lib/store/pool';
import { migrationsFolder, openDatabase, reachDatabase, refuseDatabase, type OpenDatabase } from './database';

/** Returns a description of the database. */
async function using(database: OpenDatabase, work: (url: string) => Promise<void>): Promise<string> {
  try {
    await work(database.url);
    return database.description;
  } catch (error) {
    throw refuseDatabase(database, error);
  } finally {
    await database.stop();
  }
}

export async function withTokens(
  data: string | undefined,
  work: (store: typeof credentials) => Promise<void>,
): Promise<string> {
  return using(await openDatabase(process.env.DATABASE_URL, data, { joins: true }), async (url) => {
    process.env.DATABASE_URL = url;
    await work(credentials).finally(() => pool().end());
  });
}

/** The database is not migrated, so this also saves one just as an older release left it. `-` is standard output. */
export async function backUp(data: string | undefined, file: string): Promise<string> {
  return using(await reachDatabase(process.env.DATABASE_URL, data, { joins: true, mustExist: true }), async (url) => {
    if (file === '-') return writeBackup(url, process.stdout);
    // An earlier backup with that name is kept until the new one is complete.
    const draft = `${file}.${process.pid}.partial`;
    try {
      await writeBackup(
        url,
        createWriteStream(draft, { mode: 0o600, flush: true }).on('error', () => undefined),
      );
      await rename(draft, file);
    } catch (error) {
      const isOfFile = ['ENOENT', 'EACCES', 'ENOSPC', 'EISDIR', 'EROFS'].includes(codeOf(error) ?? '');
      throw isOfFile ? new RequestError('unavailable', `Could not write ${file} (${codeOf(error)}).`) : error;
    } finally {
      await rm(draft, { force: true });
    }
  });
}

/** Does not share the database with a running server, whose cache would become stale. */
export async function restore(data: string | undefined, file: string, replaces: boolean): Promise<string> {
  if (file !== '-') await access(file);
  const migrations = await readMigrations(migrationsFolder());
  return using(await reachDatabase(process.env.DATABASE_URL, data), (url) =>
    restoreBackup(url, file === '-' ? process.stdin : createReadStream(file), migrations, replaces),
  );
}
