import { normaliseBranch, USUAL_DEFAULT_BRANCHES } from '@/lib/commits/branches';
import type { Snapshot } from '../generated/client';
import { pool, statementName, type Database } from '../pool';
import { loadCommitGraph } from './load-commits';
import { loadDefaultBranches } from './load-settings';

const COLUMNS = `s.id, sequence, project_id AS "projectId", commit, branch, source_branch AS "sourceBranch", uncommitted,
  folder, s.created_at AS "createdAt", position, carried, superseded, target_count AS "targetCount",
  edge_count AS "edgeCount"`;
const NEWEST = 'ORDER BY position DESC, sequence DESC LIMIT 1';
/** Excludes pull requests and uncommitted changes. Works for builds too. */
export const IS_OF_A_BRANCH = "source_branch IS NULL AND NOT uncommitted AND coalesce(branch, '') !~ '^pr/[0-9]+$'";
const OWN_DEFAULT = "(p.learnt_settings || p.settings)->>'defaultBranch'";

function newest(condition: string): string {
  return `NOT superseded AND ${condition} ${NEWEST}`;
}

/** Each search is tried only if those before it found nothing. */
function firstOf(searches: string[]): string {
  return `coalesce(${searches.map((search) => `(SELECT id FROM snapshot WHERE project_id = p.id AND ${search})`).join()})`;
}

function selectById(id: string): string {
  return `SELECT ${COLUMNS} FROM snapshot s WHERE id = (SELECT ${id} FROM project p WHERE slug = $1)`;
}

/** For the project aliased as `p`. */
export const DEFAULT_SNAPSHOT_ID = firstOf([
  newest(`branch = ${OWN_DEFAULT}`),
  ...USUAL_DEFAULT_BRANCHES.map((name) => newest(`branch = '${name}'`)),
  newest(IS_OF_A_BRANCH),
  newest('true'),
]);
const BY_DEFAULT = selectById(DEFAULT_SNAPSHOT_ID);
/** The snapshot written last holds all that was imported for the commit, on whichever branch. */
const OF_COMMIT = 'ORDER BY uncommitted, sequence DESC LIMIT 1';
const BY_REFERENCE = selectById(
  firstOf([
    'id = $2',
    `NOT superseded AND commit = $2 ${OF_COMMIT}`,
    newest('branch = $2 AND $2 = $3'),
    newest('branch IN ($2, $3)'),
    // A fork's default branch must not be used as the project's, even before that has a snapshot.
    newest(`source_branch = $3 AND NOT uncommitted
    AND CASE WHEN ${OWN_DEFAULT} IS NULL THEN $3 <> ALL($4) ELSE $3 <> ${OWN_DEFAULT} END`),
    newest('source_branch = $3 AND uncommitted'),
  ]),
);

/**
 * The snapshot of that id, commit or branch; with none, the newest of the default branch, or else of any.
 * Nearly every request starts here, so it is one statement, with a name so that it is planned once.
 */
export async function findSnapshot(
  project: string,
  reference: string | undefined,
  database: Database = pool(),
): Promise<Snapshot | undefined> {
  const query =
    reference === undefined
      ? { name: statementName('default snapshot'), text: BY_DEFAULT, values: [project] }
      : {
          name: statementName('named snapshot'),
          text: BY_REFERENCE,
          values: [project, reference, normaliseBranch(reference), USUAL_DEFAULT_BRANCHES],
        };
  return (await database.query<Snapshot>(query)).rows[0];
}

/** Selects among the listed snapshots. The project is `$1`, and `rest` is the conditions and the order. */
export async function selectSnapshot(
  database: Database,
  rest: string,
  values: unknown[],
): Promise<Snapshot | undefined> {
  const text = `SELECT ${COLUMNS} FROM snapshot s WHERE project_id = $1 AND NOT superseded AND ${rest}`;
  return (await database.query<Snapshot>(text, values)).rows[0];
}

/** The snapshot of the first of these commits that has one, as it was committed. */
export function findOfFirstCommit(
  projectId: number,
  commits: string[],
  database: Database = pool(),
): Promise<Snapshot | undefined> {
  return selectSnapshot(
    database,
    `NOT uncommitted AND commit = (
       SELECT id FROM unnest($2::text[]) WITH ORDINALITY wanted (id, place) WHERE EXISTS (
         SELECT FROM snapshot WHERE project_id = $1 AND commit = wanted.id AND NOT superseded AND NOT uncommitted)
       ORDER BY place LIMIT 1) ${OF_COMMIT}`,
    [projectId, commits],
  );
}

export type HistoryPlace = Pick<Snapshot, 'projectId' | 'commit' | 'branch' | 'uncommitted' | 'position' | 'sequence'>;

/**
 * For uncommitted changes, the snapshot of their commit. Otherwise the previous snapshot on the branch; for a branch's
 * first, the nearest ancestor's; otherwise the previous one on the default branch, or on any branch.
 */
export async function findSnapshotBefore(
  { projectId, commit, branch, uncommitted, position, sequence }: HistoryPlace,
  database: Database = pool(),
): Promise<Snapshot | undefined> {
  const earlierWhere = (condition: string, ...values: unknown[]): Promise<Snapshot | undefined> =>
    selectSnapshot(database, `(position, sequence) < ($2, $3) AND ${condition} ${NEWEST}`, [
      ...[projectId, position, sequence],
      ...values,
    ]);
  const ofAncestor = async (): Promise<Snapshot | undefined> => {
    if (commit === null) return undefined;
    const commits = await loadCommitGraph(projectId, [commit], database);
    return findOfFirstCommit(projectId, commits.newestFirst(commits.ancestorsOf(commit)).slice(1), database);
  };
  return (
    (uncommitted && commit !== null ? await findOfFirstCommit(projectId, [commit], database) : undefined) ??
    (await (branch === null ? earlierWhere('branch IS NULL') : earlierWhere('branch = $4', branch))) ??
    (await ofAncestor()) ??
    (await earlierWhere('branch = ANY($4)', await loadDefaultBranches(projectId, database))) ??
    earlierWhere(IS_OF_A_BRANCH)
  );
}
