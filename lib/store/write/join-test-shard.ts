import type { AssembledBuild } from '@/lib/model/assembled';
import type { BuildOutcome, ProblemRecord, TestRecord } from '@/lib/model/build-records';
import { storable } from '../packing';
import type { ProjectWriter } from './project-writer';
import { loadRecords } from './stored-build';
import type { Revision } from './write-revision';

interface EarlierShards {
  number: number;
  id: string;
  outcome: BuildOutcome;
  startedAt: Date | null;
}

const WORST_FIRST: BuildOutcome[] = ['failure', 'incomplete', 'success', 'unknown'];

/**
 * Test reports of one commit, branch and tag that share no test are shards of one run, which failed if any did.
 * Gives this one joined with those before it; undefined where it starts a run.
 */
export async function joinTestShard(
  { client, id }: ProjectWriter,
  shard: AssembledBuild,
  { commit, branch, tag, uncommitted }: Revision,
): Promise<{ earlier: EarlierShards; build: AssembledBuild } | undefined> {
  if (commit === undefined || uncommitted) return undefined;
  const found = await client.query<EarlierShards & { isReportOnly: boolean }>(
    `SELECT number, id, outcome, started_at AS "startedAt",
       command IS NULL AND counts->>'logLineCount' = '0' AND counts->>'outputCount' = '0'
         AND NOT EXISTS (SELECT FROM step WHERE build_number = number) AS "isReportOnly"
     FROM build WHERE project_id = $1 AND commit = $2 AND system = $3 AND branch IS NOT DISTINCT FROM $4
       AND tag IS NOT DISTINCT FROM $5 ORDER BY number DESC LIMIT 1`,
    [id, commit, shard.system, branch, tag],
  );
  const [earlier] = found.rows;
  if (!earlier?.isReportOnly) return undefined;
  const tests = await loadRecords<TestRecord>(client, 'test', earlier.number);
  const keyOf = ({ label, name }: TestRecord): string => storable(`${label}\n${name}`);
  const hasRun = ({ outcome }: TestRecord): boolean => outcome !== 'skipped';
  // Some runners report the tests of the other shards as skipped.
  const [ran, ranNow] = [tests, shard.tests].map((list) => new Set(list.filter(hasRun).map(keyOf))) as [
    Set<string>,
    Set<string>,
  ];
  if (ran.size === 0 || [...ranNow].some((key) => ran.has(key))) return undefined;

  const kept = tests.filter((test) => !ranNow.has(keyOf(test)));
  const keptKeys = new Set(kept.map(keyOf));
  const problems = await loadRecords<ProblemRecord>(client, 'problem', earlier.number);
  const starts = [earlier.startedAt, shard.run.startedAt].flatMap((time) => time?.getTime() ?? []);
  const run = {
    outcome: WORST_FIRST.find((outcome) => outcome === earlier.outcome || outcome === shard.run.outcome)!,
    startedAt: starts.length > 0 ? new Date(Math.min(...starts)) : undefined,
  };
  const joinedTests = [...kept, ...shard.tests.filter((test) => !keptKeys.has(keyOf(test)))];
  return { earlier, build: { ...shard, run, tests: joinedTests, problems: [...problems, ...shard.problems] } };
}
