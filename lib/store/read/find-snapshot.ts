import { DEFAULT_BRANCHES } from '@/lib/model/import-options';
import type { Snapshot } from '../generated/client';
import { pool } from '../pool';

const COLUMNS = `s.id, sequence, project_id AS "projectId", commit, branch, s.created_at AS "createdAt", superseded,
  target_count AS "targetCount", edge_count AS "edgeCount"`;
const OF_PROJECT = `SELECT ${COLUMNS} FROM snapshot s WHERE project_id = (SELECT id FROM project WHERE slug = $1)`;
const NEWEST = 's.created_at DESC, sequence DESC LIMIT 1';

/**
 * The snapshot of that id, commit or branch; with none, the newest of the default branch, or else of any.
 * Nearly every request starts here, so it is one statement.
 */
export async function findSnapshot(project: string, reference: string | undefined): Promise<Snapshot | undefined> {
  const statement =
    reference === undefined
      ? `${OF_PROJECT} AND NOT superseded ORDER BY array_position($2::text[], branch), ${NEWEST}`
      : `${OF_PROJECT} AND (s.id = $2 OR NOT superseded AND $2 IN (commit, branch)) ORDER BY s.id <> $2, ${NEWEST}`;
  return (await pool().query<Snapshot>(statement, [project, reference ?? DEFAULT_BRANCHES])).rows[0];
}
