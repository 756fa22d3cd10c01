import { join, resolve } from 'node:path';
import { codeOf, messageOf, Refusal } from '@/lib/model/errors';
import { installRoot } from '@/lib/model/install-root';
import { startEmbeddedPostgres, type RunningDatabase } from '@/lib/store/embedded/embedded-postgres';
import { migrate } from '@/lib/store/migrate';
import { defaultDataFolder } from './data-folder';

export interface OpenDatabase extends RunningDatabase {
  /** For people: it holds no password. */
  description: string;
}

/** The database at `url`, or else the embedded one in `dataFolder`, with every migration applied. */
export async function openDatabase(url: string | undefined, dataFolder: string | undefined): Promise<OpenDatabase> {
  const folder = resolve(dataFolder || defaultDataFolder());
  const database: OpenDatabase = url
    ? { url, description: 'the database at DATABASE_URL', stop: () => Promise.resolve() }
    : { ...(await startEmbeddedPostgres(folder, installRoot())), description: folder };
  try {
    await migrate(database.url, join(installRoot(), 'prisma', 'migrations'));
    return database;
  } catch (error) {
    await database.stop();
    if (error instanceof Refusal) throw error;
    throw new Refusal('unavailable', `Could not use ${database.description}: ${messageOf(error) || codeOf(error)}`);
  }
}
