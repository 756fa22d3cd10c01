import { join, resolve } from 'node:path';
import { codeOf, messageOf, RequestError } from '@/lib/runtime/errors';
import { installRoot } from '@/lib/runtime/install-root';
import { chooseSchema } from '@/lib/store/choose-schema';
import {
  startEmbeddedPostgres,
  type EmbeddedOptions,
  type RunningDatabase,
} from '@/lib/store/embedded/embedded-postgres';
import { migrate } from '@/lib/store/migrate';
import { defaultDataFolder } from './data-folder';
import { log } from './log';

export interface OpenDatabase extends RunningDatabase {
  /** Shown to users, so it contains no password. */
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
  if (url) {
    const given = { url, description: 'the database at DATABASE_URL', stop: () => Promise.resolve() };
    try {
      return { ...given, url: await chooseSchema(url, (cause) => log('warn', 'schema', { cause })) };
    } catch (error) {
      throw refuseDatabase(given, error);
    }
  }
  const folder = resolve(dataFolder || defaultDataFolder());
  // Every thread then knows which disk to look at when the database fails.
  process.env.BUILDATLAS_DATA_IN_USE = folder;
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

export function refuseDatabase({ description }: OpenDatabase, error: unknown): RequestError {
  if (error instanceof RequestError) return error;
  const remedy = /certificate/i.test(messageOf(error))
    ? ". Give its authority's certificate as sslrootcert=FILE in the URL."
    : '';
  return new RequestError('unavailable', `Could not use ${description}: ${messageOf(error) || codeOf(error)}${remedy}`);
}
