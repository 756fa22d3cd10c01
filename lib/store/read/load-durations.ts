import { buildCounts } from '@/lib/model/build-counts';
import { pool } from '../pool';
import { prisma } from '../prisma';

/** The newest builds are read until either limit is reached. */
const LIMITS = { builds: 200, steps: 300_000 };

export async function listRecentBuilds(projectId: number): Promise<number[]> {
  const builds = await prisma().build.findMany({
    where: { projectId, liveUntil: null },
    select: { number: true, counts: true },
    orderBy: { listedAt: 'desc' },
    take: LIMITS.builds,
  });
  let stepCount = 0;
  return builds.flatMap(({ number, counts }) => {
    if (stepCount >= LIMITS.steps) return [];
    stepCount += buildCounts.parse(counts).steps.success;
    return number;
  });
}

/** By label: the median time of its steps, over those of the builds in which they ran and succeeded. */
export async function loadDurations(buildNumbers: number[]): Promise<{ label: string; durationMs: number }[]> {
  const { rows } = await pool().query<{ label: string; durationMs: number }>(
    `SELECT label, percentile_cont(0.5) WITHIN GROUP (ORDER BY total) AS "durationMs"
     FROM (SELECT label COLLATE "C", sum(duration_ms) AS total FROM step
       WHERE build_number = ANY($1) AND outcome = 'success' AND cached IS NOT TRUE AND duration_ms IS NOT NULL
       GROUP BY 1, build_number) AS totals
     GROUP BY label`,
    [buildNumbers],
  );
  return rows;
}
