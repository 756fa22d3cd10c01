import { CommitGraph, type CommitNode } from '@/lib/commits/commit-graph';
import { unpackJson } from '../packing';
import { pool, type Database } from '../pool';

/** Anything older counts as a gap in the history. */
const MAX_LOADED_COMMITS = 10_000;

export interface StoredCommit {
  id: string;
  time: Date | null;
  author: string | null;
  subject: string | null;
  isMerge: boolean;
  /** From the repository's root. Null if they are not known. */
  paths: string[] | null;
}

/** The history up to the newest of `tips`, and a day further, since clocks differ. */
export async function loadCommitGraph(
  projectId: number,
  tips: (string | null | undefined)[],
  database: Database = pool(),
): Promise<CommitGraph> {
  const { rows } = await database.query<CommitNode>(
    // On a table without statistics, the planner would recompute `tips` for each commit.
    `WITH tips AS MATERIALIZED (
       SELECT max(coalesce(time, 'infinity')) + interval '1 day' AS latest
       FROM commit WHERE project_id = $1 AND id = ANY($2))
     SELECT id, parents, time FROM commit, tips
     WHERE project_id = $1 AND coalesce(time, latest) <= latest ORDER BY time DESC LIMIT $3`,
    [projectId, tips, MAX_LOADED_COMMITS],
  );
  return new CommitGraph(rows);
}

/** In the order of `ids`. Of a commit that is not stored, only its id is known. */
export async function loadCommits(projectId: number, ids: string[]): Promise<StoredCommit[]> {
  const { rows } = await pool().query<Omit<StoredCommit, 'paths'> & { paths: Buffer | null }>(
    `SELECT id, time, author, subject, cardinality(parents) > 1 AS "isMerge", paths
     FROM commit WHERE project_id = $1 AND id = ANY($2)`,
    [projectId, ids],
  );
  const stored = new Map(
    rows.map((row) => [row.id, { ...row, paths: row.paths && (unpackJson(row.paths) as string[]) }]),
  );
  return ids.map(
    (id) => stored.get(id) ?? { id, time: null, author: null, subject: null, isMerge: false, paths: null },
  );
}
