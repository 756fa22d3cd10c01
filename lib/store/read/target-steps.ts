/** Queries that cross builds, which Prisma cannot express. */
import type { StepOutcome, TestOutcome } from '@/lib/model/build-records';
import { keyOf } from '../packing';
import { pool } from '../pool';

export interface TargetStep {
  build: string;
  listedAt: Date;
  commit: string | null;
  branch: string | null;
  label: string;
  kind: string | null;
  outcome: StepOutcome;
  cached: boolean | null;
  critical: boolean | null;
  rerun: string | null;
  startMs: number | null;
  durationMs: number | null;
  testOutcome: TestOutcome | null;
}

const STEPS_OF_LABEL = `
  FROM step s JOIN build b ON b.number = s.build_number
  WHERE s.label_key = ANY($2::int[]) AND s.label = ANY($3::text[]) AND b.project_id = $1`;

/** Tests are stored worst first, so the first is the outcome of the whole target. */
const TEST_OUTCOME =
  '(SELECT outcome FROM test t WHERE t.build_number = b.number AND t.label = s.label ORDER BY position LIMIT 1)';

export async function loadTargetSteps(
  projectId: number,
  labels: string[],
  page: { skip: number; take: number | undefined },
): Promise<{ steps: TargetStep[]; total: number; flakyCount: number }> {
  const values = [projectId, labels.map(keyOf), labels];
  const [steps, counts] = await Promise.all([
    pool().query<TargetStep>(
      `SELECT b.id AS build, b.listed_at AS "listedAt", b.commit, b.branch, s.label, s.kind, s.outcome, s.cached, s.critical, s.rerun,
         s.start_ms AS "startMs", s.duration_ms AS "durationMs", ${TEST_OUTCOME} AS "testOutcome"
       ${STEPS_OF_LABEL} ORDER BY b.listed_at DESC, b.number DESC, s.position OFFSET $4 LIMIT $5`,
      [...values, page.skip, page.take],
    ),
    pool().query<{ total: number; flakyCount: number }>(
      `SELECT count(*)::int AS total, (count(*) FILTER (
         WHERE CASE WHEN (b.counts->'tests'->>'flaky')::int > 0 THEN ${TEST_OUTCOME} = 'flaky' END))::int AS "flakyCount"
       ${STEPS_OF_LABEL}`,
      values,
    ),
  ]);
  return { steps: steps.rows, ...counts.rows[0]! };
}

/** The newest builds in which any of the labels was really run, not taken from a cache. */
export async function loadBuildsThatRan(
  projectId: number,
  labels: string[],
  count: number,
): Promise<{ build: string; listedAt: Date }[]> {
  if (labels.length === 0) return [];
  const { rows } = await pool().query<{ build: string; listedAt: Date }>(
    `SELECT id AS build, listed_at AS "listedAt" FROM build WHERE project_id = $1 AND number IN (
       SELECT build_number FROM step
       WHERE label_key = ANY($2::int[]) AND label = ANY($3::text[]) AND outcome = 'success' AND cached IS NOT TRUE
     ) ORDER BY listed_at DESC LIMIT $4`,
    [projectId, labels.map(keyOf), labels, count],
  );
  return rows;
}
