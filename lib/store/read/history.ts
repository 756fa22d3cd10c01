/**
 * Queries across builds. Each is given the builds' numbers, newest first, so its cost does not grow with the history.
 */
import type { StepOutcome } from '@/lib/model/build-records';
import { queryWithHashJoins } from './with-hash-joins';

interface Page {
  skip: number;
  take: number;
}

/** The statement's rows in its own order, and how many there are in all. Its first value is the builds. */
async function selectPage<Row extends object>(
  statement: string,
  values: unknown[],
  { skip, take }: Page,
): Promise<{ rows: Row[]; total: number }> {
  const offset = `$${values.length + 1}`;
  const limit = `$${values.length + 2}`;
  const { rows } = await queryWithHashJoins<Row & { total: number }>(
    `SELECT *, count(*) OVER ()::int AS total FROM (${statement}) found OFFSET ${offset} LIMIT ${limit}`,
    [...values, skip, take],
  );
  return { rows: rows.map(({ total, ...row }) => row as Row), total: rows[0]?.total ?? 0 };
}

export interface GridRow {
  label: string;
  numbers: number[];
  outcomes: (StepOutcome | 'flaky' | 'cached')[];
}

export function loadGrid(builds: number[], fragment: string, page: Page): Promise<{ rows: GridRow[]; total: number }> {
  return selectPage(
    `SELECT s.label, array_agg(s.build_number ORDER BY s.position) AS numbers, array_agg(CASE
         WHEN s.outcome <> 'success' THEN s.outcome WHEN f.label IS NOT NULL THEN 'flaky' WHEN s.cached THEN 'cached' ELSE s.outcome
       END ORDER BY s.position) AS outcomes
     FROM step s LEFT JOIN (
       SELECT DISTINCT build_number, label FROM test WHERE build_number = ANY($1::int[]) AND outcome = 'flaky'
     ) f USING (build_number, label)
     WHERE s.build_number = ANY($1::int[]) AND strpos(lower(s.label), lower($2)) > 0 GROUP BY s.label
     ORDER BY count(*) FILTER (WHERE s.outcome = 'failure') DESC, count(f.label) DESC,
       count(*) FILTER (WHERE s.outcome = 'blocked') DESC, s.label`,
    [builds, fragment],
    page,
  );
}

export interface FlakyRow {
  label: string;
  name: string | null;
  retried: number;
  splitCommits: number;
  lastBuild: string;
  lastSeenAt: Date;
}

/** Results are compared only within one such setting. */
const SETTING = 'json_build_array(b.branch, b.tag)::text';

/**
 * A test that failed with no attempt only failed to build, which is not flaky. A label in brackets stands for unnamed
 * tests.
 */
export function loadFlakyTests(builds: number[], page: Page): Promise<{ rows: FlakyRow[]; total: number }> {
  return selectPage(
    `WITH troubled AS MATERIALIZED (
       SELECT t.label, t.name, t.outcome, b.id, b.commit, ${SETTING} AS setting, b.listed_at
       FROM test t JOIN build b ON b.number = t.build_number
       WHERE t.build_number = ANY($1::int[]) AND t.label NOT LIKE '(%' AND (t.outcome = 'flaky' OR (t.outcome = 'failed' AND t.attempts IS DISTINCT FROM 0))
     ), passed AS (
       SELECT DISTINCT t.label, coalesce(t.name, '') AS name, b.commit, ${SETTING} AS setting FROM build b JOIN test t ON t.build_number = b.number
       WHERE t.build_number = ANY($1::int[]) AND b.commit IN (SELECT commit FROM troubled WHERE outcome = 'failed')
         AND NOT b.uncommitted AND t.outcome = 'passed' AND t.label IN (SELECT label FROM troubled)
     )
     SELECT t.label, t.name, count(*) FILTER (WHERE outcome = 'flaky')::int AS retried,
       count(DISTINCT t.commit) FILTER (WHERE outcome = 'failed')::int AS "splitCommits",
       (array_agg(id ORDER BY listed_at DESC))[1] AS "lastBuild", max(listed_at) AS "lastSeenAt"
     FROM troubled t LEFT JOIN passed p ON p.label = t.label AND p.name = coalesce(t.name, '') AND p.commit = t.commit
       AND p.setting = t.setting
     WHERE outcome = 'flaky' OR p.label IS NOT NULL GROUP BY t.label, t.name ORDER BY count(*) DESC, t.label, t.name`,
    [builds],
    page,
  );
}

export interface SlowerRow {
  label: string;
  beforeMs: number;
  nowMs: number;
  runCount: number;
  branch: string | null;
  tag: string | null;
}

const RECENT_RUNS = 3;
/** Less than this is the noise of a shared machine. */
const SLOWER = { factor: 1.5, leastMs: 250 };

/** Medians, so that one slow run does not look like a trend. */
export function loadSlowerSteps(builds: number[], page: Page): Promise<{ rows: SlowerRow[]; total: number }> {
  const medianWhere = (condition: string): string =>
    `percentile_cont(0.5) WITHIN GROUP (ORDER BY duration_ms) FILTER (WHERE ${condition})`;
  return selectPage(
    `SELECT * FROM (
       SELECT label, ${medianWhere('age > $2')} AS "beforeMs", ${medianWhere('age <= $2')} AS "nowMs", count(*)::int AS "runCount",
         branch, tag FROM (
         SELECT label, branch, tag, s.duration_ms,
           row_number() OVER (PARTITION BY label, branch, tag ORDER BY array_position($1::int[], build_number)) AS age
         FROM step s JOIN build b ON b.number = build_number
         WHERE build_number = ANY($1::int[]) AND s.outcome = 'success' AND cached IS NOT TRUE AND s.duration_ms IS NOT NULL
       ) runs GROUP BY label, branch, tag
     ) medians WHERE "nowMs" >= greatest("beforeMs" * $3, "beforeMs" + $4)
     ORDER BY "nowMs" - "beforeMs" DESC, label, branch, tag`,
    [builds, RECENT_RUNS, SLOWER.factor, SLOWER.leastMs],
    page,
  );
}
