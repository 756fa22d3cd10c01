import { createHash } from 'node:crypto';
import type { ClientBase } from 'pg';
import { nameBranch } from '@/lib/commits/branches';
import type { AssembledBuild } from '@/lib/model/assembled';
import type { LiveRow } from '../live-builds';
import { storable } from '../packing';
import { pool } from '../pool';
import { CopyQueue } from './copy';
import { runFieldsOf } from './write-build';
import { writeContents } from './write-contents';

/** Hashes of what the last call stored: by table, and of each chunk of the log. */
export interface StoredProgress {
  tables: Record<string, string>;
  log: string[];
}

const TABLES = { steps: 'step', tests: 'test', problems: 'problem' } as const;

function hashOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('base64');
}

/** Stores what a running build has done so far, writing only what has changed. Outputs are stored when it ends. */
export async function writeProgress(
  row: LiveRow,
  build: AssembledBuild,
  stored: StoredProgress | undefined,
): Promise<StoredProgress | undefined> {
  const client = await pool().connect();
  // A lost connection also fails the query that is running, which is where it is reported.
  const ignore = (): void => undefined;
  client.on('error', ignore);
  let hasFailed = true;
  try {
    await client.query('BEGIN');
    const { commit, command, toolVersion } = build.run;
    const fields = runFieldsOf({ ...build, outputs: [], run: { outcome: 'incomplete', command, toolVersion } });
    const { rowCount } = await client.query(
      `UPDATE build SET commit = coalesce(commit, $3), branch = coalesce(branch, $4),
       ${Object.keys(fields)
         .map((name, at) => `${name} = $${at + 5}`)
         .join()} WHERE number = $1 AND live_writer = $2`,
      [
        row.number,
        row.writer,
        ...[commit, nameBranch(build.run).branch].map((text) => text && storable(text)),
        ...Object.values(fields),
      ],
    );
    const now = rowCount === 1 ? await writeChanges(client, row.number, build, stored) : undefined;
    await client.query('COMMIT');
    hasFailed = false;
    return now;
  } finally {
    client.off('error', ignore).release(hasFailed);
  }
}

async function writeChanges(
  client: ClientBase,
  number: number,
  build: AssembledBuild,
  stored: StoredProgress | undefined,
): Promise<StoredProgress> {
  const now: StoredProgress = { tables: {}, log: build.log.map(({ data }) => hashOf(data)) };
  const keptCount = [...now.log, undefined].findIndex((hash, at) => hash === undefined || hash !== stored?.log[at]);
  const changed = { ...build, outputs: [], log: build.log.slice(keptCount) };
  for (const [list, table] of Object.entries(TABLES) as [keyof typeof TABLES, string][]) {
    now.tables[table] = hashOf(JSON.stringify(build[list]));
    if (now.tables[table] === stored?.tables[table]) changed[list] = [];
    else await client.query(`DELETE FROM ${table} WHERE build_number = $1`, [number]);
  }
  await client.query('DELETE FROM log_chunk WHERE build_number = $1 AND first_line > $2', [
    number,
    build.log[keptCount - 1]?.firstLine ?? 0,
  ]);
  const copies = new CopyQueue(client);
  await writeContents(copies, number, changed);
  await copies.settle();
  return now;
}
