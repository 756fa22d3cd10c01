import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { codeOf, Refusal } from '@/lib/model/errors';
import { findAccount } from './account';
import { findBinaries } from './binaries';
import { Cluster, DATABASE_USER } from './cluster';
import { findFreePort } from './free-port';

export interface RunningDatabase {
  url: string;
  stop(): Promise<void>;
}

/** A data folder opens only in the major version that made it, so its name says which. */
const CLUSTER_FOLDER = 'postgres-18';
const DATA_FOLDER_LOCK = 4600_0002;

/**
 * Runs PostgreSQL on `dataFolder`, or takes over the one that a killed server left running. The folder's lock is an
 * advisory lock in that database: it ends with the process that holds it, however the process ends.
 */
export async function startEmbeddedPostgres(dataFolder: string, installRoot: string): Promise<RunningDatabase> {
  const password = readOrCreatePassword(dataFolder);
  const folder = join(dataFolder, CLUSTER_FOLDER);
  const account = findAccount(folder);
  const cluster = new Cluster(folder, await findBinaries(installRoot, account), account);
  await cluster.createIfMissing(password);
  const { port } = await cluster.start(await findFreePort());
  const url = `postgresql://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;

  const holder = new pg.Client({ connectionString: url, ssl: false });
  holder.on('error', (error) => console.error(`The embedded PostgreSQL closed its connection: ${error.message}`));
  await holder.connect();
  const { rows } = await holder.query<{ locked: boolean }>('SELECT pg_try_advisory_lock($1) AS locked', [
    DATA_FOLDER_LOCK,
  ]);
  if (!rows[0]!.locked) {
    await holder.end();
    throw new Refusal(
      'unavailable',
      `The data folder ${dataFolder} is in use by another Buildatlas. Stop that one, or pass --data.`,
    );
  }
  return {
    url,
    async stop() {
      await holder.end();
      await cluster.stop();
    },
  };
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
    throw new Refusal(
      'unavailable',
      `The data folder ${dataFolder} cannot be used (${codeOf(error)}). Pass another with --data.`,
    );
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}
