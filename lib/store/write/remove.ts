/** Deletions. Each runs under the project's lock, and so between imports. */
import type { Removed } from '@/lib/api/operation';
import { RequestError } from '@/lib/runtime/errors';
import { findSnapshot } from '../read/find-snapshot';
import { collectGarbage } from './collect-garbage';
import type { ProjectWriter } from './project-writer';

/** The statement takes the project as `$1`. Returns how many rows it changed. */
async function change({ client, id }: ProjectWriter, statement: string, ...values: unknown[]): Promise<number> {
  return (await client.query(statement, [id, ...values])).rowCount ?? 0;
}

/** Each branch keeps its newest snapshot; with `takesStaleBranches`, only the default branch does. */
export async function removeOlderThan(
  project: ProjectWriter,
  cutoff: Date,
  takesStaleBranches: boolean,
): Promise<Removed> {
  const shown = await findSnapshot(project.slug, undefined, project.client);
  const newest = await project.client.query<{ id: string; branch: string | null }>(
    `SELECT DISTINCT ON (branch) id, branch FROM snapshot WHERE project_id = $1 AND NOT superseded
     ORDER BY branch, position DESC, sequence DESC`,
    [project.id],
  );
  const kept = newest.rows.filter(({ id }) => !takesStaleBranches || id === shown?.id).map(({ id }) => id);
  const doomed = 'project_id = $1 AND created_at < $2 AND id <> ALL($3)';
  // An import that has lost any data no longer counts as a repeat when it is sent again.
  await change(
    project,
    `UPDATE import SET digest = '' WHERE snapshot_id IN (SELECT id FROM snapshot WHERE ${doomed})`,
    cutoff,
    kept,
  );
  const snapshots = await change(project, `DELETE FROM snapshot WHERE ${doomed}`, cutoff, kept);
  const builds = await change(project, 'DELETE FROM build WHERE project_id = $1 AND listed_at < $2', cutoff);
  const remaining = 'ARRAY(SELECT b FROM unnest(build_ids) b WHERE EXISTS (SELECT FROM build WHERE id = b))';
  await change(
    project,
    `UPDATE import SET digest = '', build_ids = ${remaining} WHERE project_id = $1 AND build_ids <> ${remaining}`,
  );
  const imports = await change(
    project,
    "DELETE FROM import WHERE project_id = $1 AND snapshot_id IS NULL AND build_ids = '{}'",
  );
  // Commits are small, and those after the oldest that is still referred to connect the history.
  await change(
    project,
    `DELETE FROM commit WHERE project_id = $1 AND time < least($2, (
       SELECT min(time) FROM commit WHERE project_id = $1 AND id IN (
         SELECT commit FROM snapshot WHERE project_id = $1 UNION SELECT commit FROM build WHERE project_id = $1)))`,
    cutoff,
  );
  return { snapshots, builds, imports, targetRows: await collectGarbage(project) };
}

export async function removeImport(project: ProjectWriter, id: string): Promise<Removed> {
  const { rows } = await project.client.query<{ snapshot_id: string | null; build_ids: string[] }>(
    'DELETE FROM import WHERE project_id = $1 AND id = $2 RETURNING snapshot_id, build_ids',
    [project.id, id],
  );
  if (!rows[0]) throw new RequestError('not_found', `This project has no import "${id}".`);
  const builds = await change(
    project,
    `DELETE FROM build WHERE project_id = $1 AND id = ANY($2)
     AND NOT EXISTS (SELECT FROM import WHERE project_id = $1 AND build.id = ANY(build_ids))`,
    rows[0].build_ids,
  );
  const snapshots = await removeSnapshot(project, rows[0].snapshot_id);
  await change(
    project,
    'DELETE FROM import_job WHERE id = $2 AND project_slug = (SELECT slug FROM project WHERE id = $1)',
    id,
  );
  return { snapshots, builds, imports: 1, targetRows: await collectGarbage(project) };
}

/** A snapshot that adds to another takes its commit and its time, which is how the two are linked. */
const SAME_STATE = 'project_id = $1 AND commit IS NOT DISTINCT FROM $2 AND created_at = $3';

async function removeSnapshot(project: ProjectWriter, id: string | null): Promise<number> {
  const { rows } = await project.client.query<{
    commit: string | null;
    created_at: Date;
    sequence: number;
    superseded: boolean;
  }>(
    `DELETE FROM snapshot WHERE id = $1 AND NOT EXISTS (SELECT FROM import WHERE snapshot_id = $1)
     RETURNING commit, created_at, sequence, superseded`,
    [id],
  );
  if (!rows[0]) return 0;
  const { commit, created_at: createdAt, sequence, superseded } = rows[0];
  if (superseded) {
    throw new RequestError(
      'conflict',
      "A later import added to this import's snapshot, and so holds its data too. Delete the later import first.",
    );
  }
  await change(
    project,
    `UPDATE snapshot SET superseded = false WHERE id = (
       SELECT id FROM snapshot WHERE ${SAME_STATE} AND sequence < $4 ORDER BY sequence DESC LIMIT 1)`,
    commit,
    createdAt,
    sequence,
  );
  return 1;
}

export async function removeProject(project: ProjectWriter): Promise<Removed> {
  const removeFrom = (table: string): Promise<number> => change(project, `DELETE FROM ${table} WHERE project_id = $1`);
  const removed = {
    imports: await removeFrom('import'),
    snapshots: await removeFrom('snapshot'),
    builds: await removeFrom('build'),
    targetRows: await removeFrom('target_row'),
  };
  await removeFrom('name');
  await removeFrom('file_chunk');
  await change(project, 'DELETE FROM import_job WHERE project_slug = (SELECT slug FROM project WHERE id = $1)');
  await change(project, 'DELETE FROM project WHERE id = $1');
  return removed;
}
