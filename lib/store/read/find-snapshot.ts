import { DEFAULT_BRANCHES } from '@/lib/model/import-options';
import type { Snapshot } from '../generated/client';
import { pool } from '../pool';

const COLUMNS = `s.id, sequence, project_id AS "projectId", commit, branch, s.created_at AS "createdAt", superseded,
  target_count AS "targetCount", edge_count AS "edgeCount"`;
const NEWEST = 'ORDER BY created_at DESC, sequence DESC LIMIT 1';

/** Each condition is tried only if those before it found nothing, and each is one step into an index. */
function firstOf(conditions: string[]): string {
  const ids = conditions.map(
    (condition) => `(SELECT id FROM snapshot WHERE project_id = p.id AND ${condition} ${NEWEST})`,
  );
  return `SELECT ${COLUMNS} FROM snapshot s WHERE id = (SELECT coalesce(${ids.join()}) FROM project p WHERE slug = $1)`;
}

const BY_DEFAULT = firstOf([
  ...DEFAULT_BRANCHES.map((name) => `NOT superseded AND branch = '${name}'`),
  'NOT superseded',
]);
const BY_REFERENCE = firstOf(['id = $2', 'NOT superseded AND commit = $2', 'NOT superseded AND branch = $2']);

/**
 * The snapshot of that id, commit or branch; with none, the newest of the default branch, or else of any.
 * Nearly every request starts here, so it is one statement, with a name so that it is planned once.
 */
export async function findSnapshot(project: string, reference: string | undefined): Promise<Snapshot | undefined> {
  const query =
    reference === undefined
      ? { name: 'default snapshot', text: BY_DEFAULT, values: [project] }
      : { name: 'named snapshot', text: BY_REFERENCE, values: [project, reference] };
  return (await pool().query<Snapshot>(query)).rows[0];
}
