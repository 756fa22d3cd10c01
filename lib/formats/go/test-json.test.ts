import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const event = (Action: string, fields: object = {}) => JSON.stringify({ Action, Package: 'p', ...fields });
const read = async (...lines: string[]) => (await readFiles({ 'test.log': `${lines.join('\n')}\n` })).builds[0]!;

test('a failing subtest fails its parent too, and is explained once', async () => {
  const { run, tests, problems, steps, log } = await read(
    event('output', { Test: 'TestA/b', Output: '    a_test.go:5: got ' }),
    event('output', { Test: 'TestA/b', Output: '1\n' }),
    event('output', { Test: 'TestA', Output: '--- FAIL: TestA (0.00s)\n' }),
    event('fail', { Test: 'TestA/b' }),
    event('fail', { Test: 'TestA' }),
    event('novel'),
    event('fail', { Elapsed: 1.5 }),
    event('skip', { Package: 'empty' }),
  );
  expect(run.outcome).toBe('failure');
  expect(tests.map(({ outcome }) => outcome)).toEqual(['failed', 'failed']);
  expect(problems).toMatchObject([
    { message: 'a_test.go:5: got 1', label: 'p', file: 'a_test.go', line: 5, logLine: 1 },
  ]);
  expect(steps).toMatchObject([{ rerun: "go test p -run '^(TestA)$'", durationMs: 1500 }, { outcome: 'skipped' }]);
  expect(log).toHaveLength(2);
});

test('a cached package has no duration', async () => {
  const { run, steps, tests } = await read(
    event('pass', { Test: 'TestA', Elapsed: 9 }),
    event('output', { Output: 'ok  \tp\t(cached)\n' }),
    event('pass', { Elapsed: 9 }),
  );
  expect(run).toMatchObject({ outcome: 'success', cacheHits: 1 });
  expect([...steps, ...tests]).toMatchObject([
    { cached: true, durationMs: undefined },
    { cached: true, durationMs: undefined },
  ]);
});

test.each([
  ['plain lines', ['# dep', 'dep/a.go:3:2: undefined: X', 'FAIL\tp [build failed]']],
  [
    'events',
    [
      JSON.stringify({ ImportPath: 'dep', Action: 'build-output', Output: 'dep/a.go:3:2: undefined: X\n' }),
      JSON.stringify({ ImportPath: 'dep', Action: 'build-fail' }),
      event('fail', { FailedBuild: 'dep' }),
    ],
  ],
])('a compile error in %s blocks the packages that need it', async (_form, lines) => {
  const { steps, problems } = await read(...lines);
  expect(steps).toMatchObject([
    { label: 'p', outcome: 'blocked' },
    { label: 'dep', outcome: 'failure' },
  ]);
  expect(problems).toMatchObject([{ label: 'dep', file: 'dep/a.go', line: 3 }]);
});

test('a time-out fails the test that was running', async () => {
  const { tests, problems } = await read(
    event('run', { Test: 'TestA' }),
    event('output', { Test: 'TestA', Output: 'panic: test timed out\n' }),
    event('fail'),
  );
  expect(tests).toMatchObject([{ name: 'TestA', outcome: 'failed' }]);
  expect(problems[0]!.message).toContain('timed out');
});

test('a package with no verdict, or half a line, makes the run incomplete', async () => {
  expect((await read(event('run', { Test: 'TestA' }))).run.outcome).toBe('incomplete');
  expect((await read(event('pass'), '{"Action":"st')).run.outcome).toBe('incomplete');
});
