import { expect, test } from 'vitest';
import { mergeBuilds } from './merge-builds';

const record = (system, role, run = {}, more = {}) => ({
  source: { role, fitsAnyTool: system === 'junit' },
  build: {
    system,
    run: { outcome: 'unknown', ...run },
    steps: [],
    tests: [],
    problems: [],
    outputs: [],
    log: [],
    ...more,
  },
});

test('a log, its timings and its test reports make one build, in which the log is trusted most', () => {
  const builds = mergeBuilds([
    record('junit', 'tests', { outcome: 'success' }, { tests: [{ label: 'a', name: 'case', outcome: 'passed' }] }),
    record(
      'yocto',
      'timings',
      { durationMs: 9 },
      {
        steps: [
          { label: 'a', outcome: 'success', durationMs: 5 },
          { label: 'b', outcome: 'success' },
        ],
      },
    ),
    record(
      'yocto',
      'log',
      { outcome: 'failure' },
      { steps: [{ label: 'a', outcome: 'failure' }], tests: [{ label: 'a', outcome: 'passed' }] },
    ),
  ]);
  expect(builds).toMatchObject([
    {
      system: 'yocto',
      run: { outcome: 'failure', durationMs: 9 },
      steps: [{ label: 'a', outcome: 'failure', durationMs: 5 }, { label: 'b' }],
      tests: [{ name: 'case' }],
    },
  ]);
});

test.each([
  ['two logs', [record('make', 'log'), record('make', 'log'), record('junit', 'tests')], 3],
  ['two tools', [record('make', 'log'), record('bazel', 'events')], 2],
  ['two run ids', [record('bazel', 'events', { runId: 'a' }), record('bazel', 'timings', { runId: 'b' })], 2],
  [
    'two runs, one with its profile',
    [
      record('bazel', 'events', { runId: 'a' }),
      record('bazel', 'events', { runId: 'b' }),
      record('bazel', 'timings', { runId: 'a' }),
    ],
    2,
  ],
])('%s are not taken for one run', (_, records, count) => expect(mergeBuilds(records)).toHaveLength(count));
