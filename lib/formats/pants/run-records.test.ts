import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const buildsOf = async (...values: unknown[]) =>
  (await readFiles({ 'run.json': values.map((value) => JSON.stringify(value)).join('\n') })).builds;

describe('Pants workunits', () => {
  const unit = (span_id: string, start: number, duration_secs: number, fields: object) => ({
    name: 'process',
    span_id,
    start_secs: 1_700_000_000 + start,
    duration_secs,
    ...fields,
  });
  const definition = '{"env":{"DSN":"hunter2"}}';
  const units = [
    unit('1', 0, 2, { description: 'Scheduling: Test binary', metadata: { exit_code: 1, source: 'Ran' } }),
    unit('2', 1, 1, { description: 'Building a.pex', metadata: { exit_code: 0, source: 'HitLocally', definition } }),
    unit('3', 1, 9, { name: 'run_python_tests', level: 'ERROR' }),
    unit('4', 2, 8, {
      parent_id: '3',
      description: 'Scheduling: Run Pytest for a/t.py',
      metadata: { exit_code: 1, source: 'Ran', total_elapsed_ms: 3000 },
    }),
  ];

  it('spans the run, tells a failed test from a failed probe, and keeps no environment', async () => {
    const [build] = await buildsOf(units);
    expect(build!.run).toMatchObject({ outcome: 'failure', durationMs: 10_000, cacheHits: 1, cacheLookups: 3 });
    expect(build!.steps).toMatchObject([
      { label: 'Test binary', outcome: 'unknown' },
      { label: 'Building a.pex', outcome: 'success', cached: true, durationMs: undefined },
      { label: 'a/t.py', outcome: 'failure', startMs: 7000, durationMs: 3000, rerun: 'pants test a/t.py' },
    ]);
    expect(JSON.stringify(build)).not.toContain('hunter2');
  });

  it('claims no success, and refuses a file that is cut off', async () => {
    expect((await buildsOf(units.slice(0, 2)))[0]!.run.outcome).toBe('unknown');
    await expect(readFiles({ a: JSON.stringify(units).slice(0, -1) })).rejects.toThrow(/truncated/);
  });
});

describe('Pants stats', () => {
  it('makes a build of each line of counters', async () => {
    const line = (command: string, hits: number) => ({
      command,
      counters: [
        { name: 'local_cache_requests', count: 10 },
        { name: 'remote_cache_requests_cached', count: hits },
      ],
    });
    expect((await buildsOf(line('pants test ::', 4), line('pants lint ::', 0))).map(({ run }) => run)).toEqual([
      { outcome: 'unknown', command: 'pants test ::', cacheHits: 4, cacheLookups: 10 },
      { outcome: 'unknown', command: 'pants lint ::', cacheHits: 0, cacheLookups: 10 },
    ]);
  });

  it("reads a Pants 1 run's tasks and tests", async () => {
    const [build] = await buildsOf({
      run_info: {
        id: 'pants_run_1',
        timestamp: '1500000000.5',
        outcome: 'FAILURE',
        branch: 'main',
        target_data: { 'a:t': { GLOBAL: { target_type: 'x' }, 'test.junit': { A: { b: { result_code: 'error' } } } } },
      },
      cumulative_timings: [
        { label: 'main', timing: 3 },
        { label: 'main:test:junit', timing: 2 },
      ],
      outcomes: { main: 'FAILURE', 'main:test': 'FAILURE', 'main:test:junit': 'FAILURE' },
      recorded_options: { token: 'hunter2' },
    });
    expect(build!.run).toMatchObject({ outcome: 'failure', durationMs: 3000, startedAt: new Date(1_500_000_000_500) });
    expect(build!.steps).toEqual([{ label: 'test.junit', kind: 'task', outcome: 'failure', durationMs: 2000 }]);
    expect(build!.tests).toEqual([{ label: 'a:t', name: 'A.b', outcome: 'failed' }]);
    expect(JSON.stringify(build)).not.toContain('hunter2');
  });

  it('keeps the names in a docker-info.json that comes alone', async () => {
    const [build] = await buildsOf({ version: 1, image_id: 'sha256:ab', registries: [{ tags: [{ name: 'web:1' }] }] });
    expect(build!.run.outcome).toBe('unknown');
    expect(build!.outputs).toContainEqual({ path: 'web:1', digest: 'ab' });
  });
});
