import { expect, test } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';
import { fixture, readBuild } from './testing/inputs';

const FAILED = 'ERROR: Build did NOT complete successfully';
const PASSED = 'INFO: Build completed successfully, 1 total action';
const readLines = (...lines: string[]) => readBuild({ log: ['Loading: 0 packages loaded', ...lines, ''].join('\n') });

test('the table of tests gives their results', async () => {
  const { run, testCounts, failed, errors } = await readBuild({ log: fixture('tests.log') });
  expect(run).toMatchObject({ outcome: 'failure', durationMs: 5422, cacheHits: 0, cacheLookups: 27 });
  expect([testCounts, failed]).toEqual([[10, 1, 1, 1], ['//e2e:refund_test']]);
  expect(errors).toMatchObject([{ message: expect.stringContaining('expected 100, got 99') }]);
});

test('where Bazel 4 names no target, the package is the cause', async () => {
  const { failed, step } = await readBuild({ log: fixture('keep-going.log') });
  expect(failed).toEqual(['//libraries/http:all', '//libraries/tls:all']);
  expect(step('//services/gateway:gateway_test')?.outcome).toBe('blocked');
  expect(step('//libraries/db:db_test')).toMatchObject({ cached: true, durationMs: undefined });
});

test('beside the events of the same run, no package stands in', async () => {
  const files = { log: fixture('compile-failure.log'), bep: example('bazel/bep-compile-failure.json.gz') };
  expect((await readBuild(files)).failed).toEqual(['//libraries/http:http']);
});

test("redrawn progress does not part an error from the compiler's text", async () => {
  const { errors } = await readBuild({ log: fixture('curses.log') });
  expect(errors).toMatchObject([{ file: 'libraries/http/http.cc', line: 1 }]);
  expect(errors[0]!.message).not.toContain('checking cached actions');
});

test('newer versions name the cause, whose output may come after the closing line', async () => {
  const { failed, errors } = await readLines(
    'ERROR: /w/app/BUILD:2:1 Bundling app/out failed: (Exit 2): error executing Ts command (from target @@//lib:lib) tsc',
    FAILED,
    'lib/a.ts(3,1): error TS1005: missing',
  );
  expect(failed).toEqual(['//lib:lib']);
  expect(errors).toMatchObject([{ label: '//lib:lib', file: 'lib/a.ts', line: 3, logLine: 2 }]);
});

test('a syntax error is placed within the workspace', async () => {
  const { errors } = await readLines(
    'ERROR: /w/x/a/b/BUILD:3:1: syntax error',
    'ERROR: package contains errors: a/b',
    FAILED,
  );
  expect(errors[0]).toMatchObject({ file: 'a/b/BUILD', line: 3 });
});

test('tests that the table hides are counted from the totals', async () => {
  const { testCounts } = await readLines(
    '//a:t      TIMEOUT in 60.0s',
    'Executed 1 out of 9 tests: 5 tests pass, 2 fail to build, 1 fails locally, and 1 was skipped.',
  );
  expect(testCounts).toEqual([5, 3, 0, 1]);
});

test('what a test prints is not taken for Bazel', async () => {
  const { run, problems } = await readLines(
    `${'='.repeat(20)} Test output for //a:t:`,
    'ERROR: expected',
    FAILED,
    '='.repeat(80),
    PASSED,
  );
  expect([run.outcome, problems]).toEqual(['success', []]);
});

test.each([
  ['incomplete', ['[1 / 2] Compiling a.cc']],
  ['incomplete', ['ERROR: build interrupted', FAILED]],
  ['incomplete', [PASSED, 'INFO: Analyzed 2 targets']],
  ['failure', [PASSED, 'ERROR: No test targets were found, yet testing was requested']],
  ['failure', [FAILED, 'INFO: Analyzed 2 targets', PASSED]],
])('a log is %s when it ends with %j', async (outcome, lines) => {
  expect((await readLines(...lines)).run.outcome).toBe(outcome);
});

test('a guide that quotes Bazel is not a build', async () => {
  await expect(readFiles({ 'README.md': `Expect:\n${PASSED}\n` })).rejects.toMatchObject({ code: 'unknown_format' });
});
