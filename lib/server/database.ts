import { join, resolve } from 'node:path';
import { codeOf, messageOf, Refusal } from '@/lib/model/errors';
import { installRoot } from '@/lib/model/install-root';
import {
  startEmbeddedPostgres,
  type EmbeddedOptions,
  type RunningDatabase,
} from '@/lib/store/embedded/embedded-postgres';
import { migrate } from '@/lib/store/migrate';
import { defaultDataFolder } from './data-folder';

export interface OpenDatabase extends RunningDatabase {
  /** For people: it holds no password. */
  description: string;
}

export function migrationsFolder(): string {
  return join(installRoot(), 'prisma', 'migrations');
}

/** The database at `url`, or else the embedded one in `dataFolder`, as it is. */
export async function reachDatabase(
  url: string | undefined,
  dataFolder: string | undefined,
  options?: EmbeddedOptions,
): Promise<OpenDatabase> {
  if (url) return { url, description: 'the database at DATABASE_URL', stop: () => Promise.resolve() };
  const folder = resolve(dataFolder || defaultDataFolder());
  return { ...(await startEmbeddedPostgres(folder, installRoot(), options)), description: folder };
}

/** The same, with every migration applied. */
export async function openDatabase(...given: Parameters<typeof reachDatabase>): Promise<OpenDatabase> {
  const database = await reachDatabase(...given);
  try {
    await migrate(database.url, migrationsFolder());
    return database;
  } catch (error) {
    await database.stop();
    throw refuseDatabase(database, error);
  }
}

export function refuseDatabase({ description }: OpenDatabase, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal('unavailable', `Could not use ${description}: ${messageOf(error) || codeOf(error)}`);
}
