import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const task = (taskId: string, fields: object) => ({
  taskId,
  task: taskId.split('#')[1],
  command: 'tsc',
  environmentVariables: { configured: ['KEY=hunter2'] },
  ...fields,
});
const dryRun = JSON.stringify({
  turboVersion: '2.0.0',
  tasks: [
    task('web#test', {
      directory: 'apps\\web',
      dependencies: ['ui#build'],
      inputs: { 'a.ts': '1', '../../base.json': '2' },
    }),
    task('ui#build', { directory: 'libs/ui', command: '<NONEXISTENT>', inputs: null }),
  ],
});
const summary = (execution: object, exitCode: number) =>
  JSON.stringify({
    id: 'run1',
    turboVersion: '2.0.0',
    execution,
    scm: { sha: 'abc', branch: 'main' },
    tasks: [
      task('ui#build', {
        cache: { status: 'HIT' },
        expandedOutputs: ['ui/dist', 'ui/dist/a.js'],
        execution: { startTime: 1000, endTime: 1005, exitCode: 0 },
      }),
      task('web#build', { execution: { startTime: 1010, endTime: 1500, exitCode } }),
      task('web#test', {}),
    ],
  });

test('a dry run is a graph of tasks with their inputs', async () => {
  const { edges, target, paths, builds, targets } = await readFiles({ dryRun });
  expect(edges).toEqual(['web#test -> ui#build']);
  expect(target('web#test')).toMatchObject({ folder: 'apps/web', definedIn: 'apps/web/package.json', test: true });
  expect(target('ui#build').tags).toEqual(['no-script']);
  expect(paths('web#test', 'source')).toEqual(['apps/web/a.ts', 'base.json']);
  expect(builds).toEqual([]);
  expect(JSON.stringify(targets)).not.toContain('hunter2');
});

test('a summary is a build with root causes, cache hits and outputs', async () => {
  const {
    builds: [build],
    labels,
  } = await readFiles({ run: summary({ startTime: 1000, endTime: 2000, exitCode: 1 }, 1) });
  expect(labels).toEqual([]);
  expect(build!.run).toMatchObject({
    outcome: 'failure',
    runId: 'run1',
    durationMs: 1000,
    commit: 'abc',
    cacheHits: 1,
    cacheLookups: 3,
  });
  expect(build!.steps).toMatchObject([
    { cached: true, durationMs: undefined },
    { outcome: 'failure', startMs: 10, durationMs: 490, rerun: "turbo run 'web#build'" },
    { outcome: 'blocked' },
  ]);
  expect(build!.outputs).toEqual([{ path: 'ui/dist/a.js', label: 'ui#build' }]);
});

test('a run with no exit code is incomplete', async () => {
  expect((await readFiles({ run: summary({ startTime: 1000 }, 0) })).builds[0]!.run.outcome).toBe('incomplete');
});

test('a cut file is refused, and an odd field is named', async () => {
  await expect(readFiles({ f: dryRun.slice(0, -9) })).rejects.toMatchObject({ code: 'truncated_input' });
  expect((await readFiles({ f: dryRun.replace('["ui#build"]', '7') })).warnings.join()).toMatch('"dependencies"');
});
