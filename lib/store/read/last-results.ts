import { spellingsOf } from '@/lib/commits/branches';
import type { Snapshot } from '../generated/client';
import { pool } from '../pool';
import { prisma } from '../prisma';
import { IS_OF_A_BRANCH } from './find-snapshot';
import { loadDefaultBranches } from './load-settings';

export interface LastResult {
  outcome: 'success' | 'failure' | 'blocked';
  build: string;
  listedAt: Date;
}

/** Older results than these are out of date. */
const RECENT_BUILDS = { ofBranch: 100, ofTag: 20 };

/**
 * By label, the outcome in the newest recent build of the snapshot's branch that got as far as trying it; of several
 * tags, the worst. Builds that name no branch count for any.
 */
export async function loadLastResults(snapshot: Snapshot): Promise<Map<string, LastResult>> {
  const { projectId, commit, uncommitted } = snapshot;
  const { rows } = await pool().query<LastResult & { label: string }>(
    `WITH recent AS (
       SELECT number, b.id, tag, listed_at, row_number() OVER (
         PARTITION BY tag ORDER BY coalesce(c.time, listed_at) DESC, listed_at DESC, number DESC) AS age
       FROM (SELECT * FROM build WHERE project_id = $1
           AND (branch IS NULL OR branch = ANY($2) OR ($2 IS NULL AND ${IS_OF_A_BRANCH}) OR (commit = $3 AND NOT uncommitted))
         ORDER BY listed_at DESC LIMIT $4) b
       LEFT JOIN commit c ON c.id = b.commit AND c.project_id = $1
     ), by_tag AS (
       SELECT DISTINCT ON (s.label, tag) s.label, s.outcome, b.id AS build, number, listed_at
       FROM recent b JOIN step s ON s.build_number = b.number AND s.outcome IN ('success', 'failure', 'blocked')
       WHERE age <= $5 ORDER BY s.label, tag, age, s.position
     )
     SELECT DISTINCT ON (label) label, outcome, build, listed_at AS "listedAt" FROM by_tag
     ORDER BY label, array_position('{failure,blocked,success}', outcome), number DESC`,
    [projectId, await branchesOf(snapshot), uncommitted ? null : commit, RECENT_BUILDS.ofBranch, RECENT_BUILDS.ofTag],
  );
  return new Map(rows.map((row) => [row.label, row]));
}

/**
 * A snapshot that names no branch is treated as the default branch's. Null (any branch) if that branch has no build.
 */
async function branchesOf({ projectId, branch }: Snapshot): Promise<string[] | null> {
  if (branch !== null) return spellingsOf(branch);
  const defaults = await loadDefaultBranches(projectId);
  const build = await prisma().build.findFirst({
    where: { projectId, branch: { in: defaults } },
    select: { id: true },
  });
  return build && defaults;
}
