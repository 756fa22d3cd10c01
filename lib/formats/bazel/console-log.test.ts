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

const ACTION_FAILED = 'ERROR: /w/lib/BUILD:5:8: Executing genrule //lib:icons failed: (Exit 1)';
const readQuiet = (...lines: string[]) => readBuild({ log: [...lines, ''].join('\n') });

test.each([
  ['success', ['Target //lib:ok up-to-date:', '  bazel-bin/lib/ok.txt']],
  ['success', ['//t:a     PASSED in 0.1s', 'Executed 1 out of 1 test: 1 test passes.']],
  ['failure', ['Target //t:a up-to-date:', 'Executed 1 out of 1 test: 1 fails locally.']],
  ['failure', [ACTION_FAILED]],
  [
    'failure',
    [
      ACTION_FAILED,
      'Executed 0 out of 1 test: 1 test passes.',
      'All tests passed but there were other errors during the build.',
    ],
  ],
  ['failure', ['ERROR: --nope :: Unrecognized option: --nope']],
])('with INFO lines filtered out, a run is a %s after %j', async (outcome, lines) => {
  expect((await readQuiet(...lines)).run.outcome).toBe(outcome);
});

test.each([
  ['Found transient remote cache error, retrying the build...', 'INFO: Invocation ID: 0a1b2c3d-2'],
  ['INFO: Invocation ID: 0a1b2c3d-2', 'Found remote cache eviction error, retrying the build...'],
])('an attempt that Bazel made again does not count: %s, %s', async (...between) => {
  const lost = [
    'ERROR: /w/a/BUILD:1:1: Testing //a:t failed: Lost inputs no longer available remotely',
    'INFO: Elapsed time: 1.0s',
    FAILED,
    '//a:t    FAILED TO BUILD',
    'Executed 0 out of 1 test: 1 fails to build.',
  ];
  const again = [
    'INFO: Elapsed time: 2.0s',
    PASSED,
    '//a:t    PASSED in 1.0s',
    'Executed 1 out of 1 test: 1 test passes.',
  ];
  const { run, failed, errors, testCounts } = await readLines(...lost, ...between, ...again);
  expect([run.outcome, run.durationMs, failed, errors, testCounts]).toEqual(['success', 3000, [], [], [1, 0, 0, 0]]);
  const earlier = [ACTION_FAILED, FAILED, 'Loading: 0 packages loaded'];
  expect((await readLines(...earlier, ...lost, ...between, ...again)).failed).toEqual(['//lib:icons']);
});

test.each([
  ['a failure', [ACTION_FAILED, 'INFO: Elapsed time: 0.4s', FAILED]],
  [
    'a whole run',
    [
      'Loading: 0 packages loaded',
      'INFO: Analyzed 1 target',
      'FAIL: //x:y (see /y)',
      'INFO: Elapsed time: 9.0s',
      'INFO: Build completed, 1 test FAILED',
      '//x:y    FAILED in 0.1s',
      'Executed 1 out of 1 test: 1 fails locally.',
      '##[error]Process completed with exit code 1.',
    ],
  ],
])('a streamed test may print %s of another Bazel', async (_, printed) => {
  const table = ['//t:a    PASSED in 0.5s', 'Executed 1 out of 1 test: 1 test passes.'];
  for (const closing of [['INFO: Elapsed time: 1.8s', PASSED], []]) {
    const { run, errors, testCounts } = await readQuiet(
      'WARNING: Streamed test output requested.',
      ...printed,
      ...closing,
      ...table,
    );
    expect([run.outcome, errors, testCounts]).toEqual(['success', [], [1, 0, 0, 0]]);
  }
});

test('a test that failed in one run of a job stays failed', async () => {
  const runWith = (status: string) => ['INFO: Analyzed 1 target', `//a:t    ${status} in 1.0s`];
  expect((await readLines(...runWith('FAILED'), ...runWith('PASSED'), PASSED)).failed).toEqual(['//a:t']);
});

test.each([
  ['ERROR: /w/lib/BUILD:3:4: in sized rule //lib:a: '],
  ["ERROR: /w/lib/BUILD:9:8: no such package 'x': BUILD file not found.\n - /w/x and referenced by '//lib:a'"],
  [
    "ERROR: /w/lib/BUILD:1:8: declared output 'lib/x' was not created\nERROR: /w/lib/BUILD:1:8: Executing genrule //lib:a failed: not all outputs",
  ],
])('the requested target is only a victim of %j', async (cause) => {
  const victims = [
    "ERROR: Analysis of target '//app:top' failed; build aborted",
    'ERROR: /w/app/BUILD:1:8 Executing genrule //app:top failed: (Exit 1)',
  ];
  expect((await readLines(cause, ...victims, FAILED)).failed).toEqual(['//lib:a']);
});

test.each([
  ['a.cc:1:1: warning: unused', 'a.cc:9:3: error: no band', 'a.cc'],
  ['warning: unused\n --> src/a.rs:1:1', 'error[E0425]: no band\n --> src/b.rs:9:3', 'src/b.rs'],
])('an error is kept, and comes first, among thousands of %j', async (warning, error, file) => {
  const warnings = Array<string>(3000).fill(warning);
  const { errors } = await readLines(ACTION_FAILED, ...warnings, error, ...warnings, FAILED);
  expect(errors).toMatchObject([{ file, line: 9 }]);
  expect(errors[0]!.message.split('\n').slice(0, 8).join()).toContain('no band');
});

test('a guide that quotes Bazel is not a build', async () => {
  await expect(readFiles({ 'README.md': `Expect:\n${PASSED}\n` })).rejects.toMatchObject({ code: 'unknown_format' });
});
