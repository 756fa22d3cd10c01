/** `./pants --run-tracker-stats-local-json-file=stats.json GOAL`, Pants 1. */
import { z } from 'zod';
import type { TestOutcome } from '@/lib/model/build-records';
import type { BuildSink, Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { fieldsOf, textOf } from './fields';

/** Not `recorded_options`, which may hold tokens, nor the user's and the machine's names. */
const runStats = z.object({
  run_info: z.object({
    id: z.string().optional(),
    timestamp: z.coerce.number().min(0).max(1e11).optional().catch(undefined),
    version: z.string().optional(),
    cmd_line: z.string().optional(),
    revision: z.string().nullish(),
    branch: z.string().nullish(),
    outcome: z.string().optional(),
    target_data: z.unknown().optional(),
  }),
  cumulative_timings: z.array(z.object({ label: z.string(), timing: z.number() })).default([]),
  outcomes: z.record(z.string(), z.string()).default({}),
  artifact_cache_stats: z.array(z.object({ num_hits: z.number().int(), num_misses: z.number().int() })).default([]),
});

export const V1_OUTCOMES = new Map<string | undefined, 'success' | 'failure' | 'incomplete'>([
  ['SUCCESS', 'success'],
  ['WARNING', 'success'],
  ['FAILURE', 'failure'],
  ['ABORTED', 'incomplete'],
]);
const TEST_OUTCOMES = new Map<string | undefined, TestOutcome>([
  ['success', 'passed'],
  ['failure', 'failed'],
  ['error', 'failed'],
  ['skipped', 'skipped'],
]);

export const pantsV1Stats: Format = {
  id: 'pants-v1-stats',
  title: 'Run stats (Pants 1)',
  command: './pants --run-tracker-stats-local-json-file=stats.json test ::',
  gives: ['builds'],
  versionsTried: '1.18',
  detect({ head }) {
    const json = jsonHead(head);
    return (
      json.startsWith('{') &&
      /"id"\s*:\s*"pants_run_|"(?:cumulative|self)_timings"\s*:\s*\[\s*\{\s*"(?:label|timing|is_tool)"/.test(json)
    );
  },

  async parse(input, output) {
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      addRun(expectShape(runStats, value, line), output.build('pants', { role: 'events' }));
    });
  },
};

function addRun(stats: z.infer<typeof runStats>, build: BuildSink): void {
  const { run_info: info, artifact_cache_stats: caches } = stats;
  const durations = new Map(stats.cumulative_timings.map(({ label, timing }) => [label, Math.round(timing * 1000)]));
  const cacheHits = caches.reduce((sum, cache) => sum + cache.num_hits, 0);
  const cacheLookups = caches.reduce((sum, cache) => sum + cache.num_misses, cacheHits);
  build.run({
    outcome: V1_OUTCOMES.get(info.outcome ?? stats.outcomes.main) ?? 'unknown',
    runId: info.id,
    command: info.cmd_line,
    toolVersion: info.version,
    startedAt: info.timestamp ? new Date(info.timestamp * 1000) : undefined,
    durationMs: durations.get('main'),
    commit: info.revision ?? undefined,
    branch: info.branch ?? undefined,
    ...(cacheLookups > 0 && { cacheHits, cacheLookups }),
  });
  for (const [path, outcome] of Object.entries(stats.outcomes)) {
    const [, goal, task] = /^main:([^:]+):([^:]+)$/.exec(path) ?? [];
    if (!task) continue;
    const durationMs = durations.get(path);
    build.step({ label: `${goal}.${task}`, kind: 'task', outcome: V1_OUTCOMES.get(outcome) ?? 'unknown', durationMs });
  }
  for (const [label, scopes] of Object.entries(fieldsOf(info.target_data))) {
    for (const [name, test] of Object.values(fieldsOf(scopes)).flatMap((scope) => casesIn(scope))) {
      const outcome = TEST_OUTCOMES.get(textOf(test.result_code));
      const durationMs = typeof test.time === 'number' ? test.time * 1000 : undefined;
      if (outcome) build.test({ label, name, outcome, durationMs });
    }
  }
}

/** Cases are listed by name, or by class and then by name. */
function casesIn(scope: unknown): [string, Record<string, unknown>][] {
  return Object.entries(fieldsOf(scope)).flatMap(([name, member]): [string, Record<string, unknown>][] => {
    const fields = fieldsOf(member);
    if ('result_code' in fields) return [[name, fields]];
    return Object.entries(fields).map(([inner, test]) => [`${name}.${inner}`, fieldsOf(test)]);
  });
}
