/** Builds that are still running. Nothing here takes the project's lock, which an import may hold for minutes. */
import { nameBranch } from '@/lib/commits/branches';
import { countBuild } from '@/lib/model/build-counts';
import type { ImportOptions } from '@/lib/model/import-options';
import { newId } from './ids';
import { storable } from './packing';
import { pool } from './pool';

export interface LiveRow {
  id: string;
  number: number;
  /** Distinguishes this connection from any that had the build before. */
  writer: string;
  tag: string | null;
}

/** How long a build counts as running after the last sign of its stream. It outlasts Bazel's retries. */
export const LIVE_SECONDS = 30;
const UNTIL = `now() + interval '${LIVE_SECONDS} seconds'`;
const NO_COUNTS = countBuild({
  system: '',
  run: { outcome: 'incomplete' },
  steps: [],
  tests: [],
  problems: [],
  outputs: [],
  log: [],
});

export interface Opening {
  project: string;
  system: string;
  runId: string;
  /** Where the sender chooses it. */
  id?: string;
  options: ImportOptions;
  /** The stream's first event has arrived, so whatever is stored of this run must be replaced. */
  isFromStart: boolean;
}

/** Creates the build, or takes it over. Undefined if the stream continues a build that has ended or was deleted. */
export async function openLiveRow({
  project,
  system,
  runId,
  id = newId('r'),
  options,
  isFromStart,
}: Opening): Promise<LiveRow | undefined> {
  const writer = newId('r');
  const returning = 'RETURNING id, number, live_writer AS writer, tag';
  if (!isFromStart) {
    const { rows } = await pool().query<LiveRow>(
      `UPDATE build SET live_writer = $3, live_until = ${UNTIL}
       WHERE project_id = (SELECT id FROM project WHERE slug = $1) AND run_id = $2 AND live_writer IS NOT NULL ${returning}`,
      [project, runId, writer],
    );
    return rows[0];
  }
  await pool().query(
    'INSERT INTO project (slug) SELECT $1 WHERE NOT EXISTS (SELECT FROM project WHERE slug = $1) ON CONFLICT DO NOTHING',
    [project],
  );
  const { branch, sourceBranch } = nameBranch(options);
  const texts = [system, options.commit, branch, sourceBranch, options.url, options.tag].map(
    (text) => text && storable(text),
  );
  const { rows } = await pool().query<LiveRow>(
    `INSERT INTO build (id, project_id, run_id, live_writer, live_until, outcome, counts, started_at, listed_at, uncommitted,
       system, commit, branch, source_branch, url, tag)
     SELECT $1, id, $3, $4, ${UNTIL}, 'incomplete', $5, now(), now(), $6, $7, $8, $9, $10, $11, $12 FROM project WHERE slug = $2
       AND NOT EXISTS (SELECT FROM build WHERE id = $1 AND (project_id, run_id) IS DISTINCT FROM (project.id, $3))
     ON CONFLICT (project_id, run_id) DO UPDATE SET live_writer = $4, live_until = ${UNTIL}, outcome = 'incomplete' ${returning}`,
    [id, project, runId, writer, NO_COUNTS, options.uncommitted ?? false, ...texts],
  );
  // Also deletes the events of abandoned streams, once their senders can no longer be expected to return.
  await pool().query(
    `DELETE FROM event_batch WHERE build_number = $1 OR (SELECT live_until FROM build WHERE number = build_number) < now() - interval '1 hour'`,
    [rows[0]?.number],
  );
  return rows[0];
}

/** With `isOver`, it stops counting as running at once. */
export async function touchLiveRow({ number, writer }: LiveRow, isOver = false): Promise<void> {
  await pool().query(
    `UPDATE build SET live_until = ${isOver ? 'now()' : UNTIL} WHERE number = $1 AND live_writer = $2`,
    [number, writer],
  );
}

/** False if another connection has taken the build over. */
export async function saveBatch({ number, writer }: LiveRow, lastSequence: number, data: Buffer): Promise<boolean> {
  const { rowCount } = await pool().query(
    `INSERT INTO event_batch (build_number, last_sequence, data)
     SELECT number, $3, $4 FROM build WHERE number = $1 AND live_writer = $2 FOR SHARE`,
    [number, writer, lastSequence, data],
  );
  return rowCount === 1;
}

/** In order. */
export async function* loadBatches({ number }: LiveRow): AsyncGenerator<{ lastSequence: number; data: Buffer }> {
  for (let after = 0; ;) {
    const { rows } = await pool().query<{ lastSequence: number; data: Buffer }>(
      'SELECT last_sequence AS "lastSequence", data FROM event_batch WHERE build_number = $1 AND last_sequence > $2 ORDER BY 1 LIMIT 100',
      [number, after],
    );
    yield* rows;
    if (rows.length === 0) return;
    after = rows.at(-1)!.lastSequence;
  }
}
