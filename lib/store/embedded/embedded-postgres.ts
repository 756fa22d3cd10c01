import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { findAccount } from './account';
import { findBinaries } from './binaries';
import { Cluster, DATABASE_USER } from './cluster';
import { findFreePort } from './free-port';

export interface RunningDatabase {
  url: string;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** Uses the PostgreSQL of a running server, instead of refusing its folder. */
  joins?: boolean;
  /** Refuses a folder that has no database, instead of making one. */
  mustExist?: boolean;
  /** Called when PostgreSQL stops, and on each failure to restart it. */
  onTrouble?: (error: Error) => void;
}

const RESTART_EVERY_MS = 500;
/** A data folder opens only in the major version that made it, so its name says which. */
const CLUSTER_FOLDER = 'postgres-18';
const DATA_FOLDER_LOCK = 4600_0002;

/**
 * Runs PostgreSQL on `dataFolder`, or takes over the one that a killed server left running. The folder's lock is an
 * advisory lock in that database: it ends with the process that holds it, however the process ends.
 */
export async function startEmbeddedPostgres(
  dataFolder: string,
  installRoot: string,
  { joins = false, mustExist = false, onTrouble }: EmbeddedOptions = {},
): Promise<RunningDatabase> {
  const folder = join(dataFolder, CLUSTER_FOLDER);
  if (mustExist && !existsSync(folder))
    throw new RequestError('not_found', `There is no data in ${dataFolder}. Pass --data, or set DATABASE_URL.`);
  const password = readOrCreatePassword(dataFolder);
  const account = findAccount(folder);
  const cluster = new Cluster(folder, await findBinaries(installRoot, account, dataFolder), account);
  await cluster.createIfMissing(password);
  const { port } = await cluster.start(await findFreePort());
  const url = `postgresql://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;

  let isStopping = false;
  let holder: pg.Client | undefined;
  let recovering = Promise.resolve();
  const hold = async (): Promise<boolean> => {
    holder = await lockFolder(url);
    holder?.once('end', () => void (recovering = recover(new Error('The connection to PostgreSQL has ended.'))));
    return holder !== undefined;
  };
  // On the same port, so that the pool finds it again.
  const recover = async (cause: Error): Promise<void> => {
    for (let trouble: Error | undefined = cause; trouble && !isStopping;) {
      onTrouble?.(trouble);
      await sleep(RESTART_EVERY_MS);
      trouble = await cluster
        .start(port)
        .then(hold)
        .then(
          () => undefined,
          (error: Error) => error,
        );
    }
  };
  if (!(await hold()) && !joins) {
    throw new RequestError(
      'unavailable',
      `The data folder ${dataFolder} is in use by another Buildatlas. Stop that one, or pass --data.`,
    );
  }
  return {
    url,
    async stop() {
      isStopping = true;
      await recovering;
      if (!holder) return;
      await holder.end();
      await cluster.stop();
    },
  };
}

/** Returns the connection that holds the lock, or undefined where another has it. */
async function lockFolder(url: string): Promise<pg.Client | undefined> {
  const client = new pg.Client({ connectionString: url, ssl: false });
  // The connection's `end` event is handled instead.
  client.on('error', () => undefined);
  await client.connect();
  const statement = 'SELECT pg_try_advisory_lock($1) AS locked';
  if ((await client.query<{ locked: boolean }>(statement, [DATA_FOLDER_LOCK])).rows[0]!.locked) return client;
  await client.end();
  return undefined;
}

function readOrCreatePassword(dataFolder: string): string {
  const file = join(dataFolder, 'password');
  const draft = `${file}.${process.pid}`;
  try {
    if (!existsSync(file)) {
      mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
      writeFileSync(draft, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
      // Unlike a rename, a link fails where another server has just made the file.
      linkSync(draft, file);
    }
    return readFileSync(file, 'utf8').trim();
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && existsSync(file)) return readFileSync(file, 'utf8').trim();
    throw new RequestError(
      'unavailable',
      `The data folder ${dataFolder} cannot be used (${codeOf(error)}). Pass another with --data.`,
    );
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}
