import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { RUN_LOG_NAME } from '@/lib/model/run-note';
import { readFiles } from '@/lib/testing/read-files';

const BAZEL_FAILS = [
  'Loading: 0 packages loaded',
  'ERROR: /w/radio/BUILD:3:11: Compiling radio/tuner.cc failed: (Exit 1) (from target //radio:tuner)',
  'radio/tuner.cc:9:3: error: no band',
  'INFO: Elapsed time: 3.000s',
  'ERROR: Build did NOT complete successfully',
];
const BAZEL_PASSES = ['Loading: 0 packages loaded', 'INFO: Build completed successfully, 1 total action'];
const BITBAKE_FAILS = [
  'Loading cache...done.',
  'NOTE: recipe gauge-1.4-r0: task do_compile: Started',
  'ERROR: gauge-1.4-r0 do_compile: oe_runmake failed',
  '| dial.c:12:3: error: no needle',
  "ERROR: Task (/l/gauge_1.4.bb:do_compile) failed with exit code '1'",
  "NOTE: Tasks Summary: Attempted 5 tasks of which 3 didn't need to be rerun and 1 failed.",
];
const CARGO_PASSES = ['   Compiling till v0.1.0 (/w)', '    Finished `dev` profile [unoptimized] target(s) in 1.00s'];
const CARGO_FAILS = [
  CARGO_PASSES[0],
  'error: no price',
  'error: could not compile `till` (lib) due to 1 previous error',
];
const MAKE_PASSES = ["make: Entering directory '/w'", 'cc -c a.c', "make: Leaving directory '/w'"];
const PANTS_PASSES = ['10:00:00.30 [INFO] Completed: Lint with Flake8 - flake8 succeeded.', '', '✓ flake8 succeeded.'];
const STEP_FAILED = '##[error]Process completed with exit code 2.';

const step = (command: string, ...lines: string[]) => [`##[group]Run ${command}`, '##[endgroup]', ...lines];
const textOf = (lines: string[]) => `${lines.join('\n')}\n`;
const read = (lines: string[], name = 'job') => readFiles({ [name]: textOf(lines) }, { chunkBytes: 65_536 });
const outcomesOf = async (...lines: string[]) =>
  (await read(lines)).builds.map(({ system, run }) => `${system} ${run.outcome}`);
const setUp = (count: number) => Array.from({ length: count }, (_, at) => `Unpacking libsample${at} (1.0.0-1) ...`);

describe.each([
  ['GitHub', '2026-01-02T03:04:05.1234567Z ', true],
  ['Buildkite', '\x1b_bk;t=1767323045123\x07', true],
  ['Jenkins', '[2026-01-02T03:04:05.123Z] ', true],
  ["Jenkins' clock", '03:04:05 ', false],
  ["Jenkins' clock in a pipeline", '03:04:05  ', false],
  ['TeamCity', '[03:04:05]i:\t [Step 1/2] ', false],
  ['kas', '2026-01-02 03:04:05 - INFO     - ', false],
  ['docker build', '#8 0.310 ', false],
  ['Compose', 'builder-1  | ', false],
  ['Cloud Build', 'Step #2 - "build": ', false],
  ['kas in Docker on GitHub', '2026-01-02T03:04:05.1234567Z #8 0.310 2026-01-02 03:04:05 - ERROR    - ', true],
])('behind the prefix of %s', (_, prefix, isDated) => {
  test.each([
    ['bazel', BAZEL_FAILS, '//radio:tuner', 'no band'],
    ['yocto', BITBAKE_FAILS, 'gauge:do_compile', 'no needle'],
    ['cargo', CARGO_FAILS, 'till@0.1.0', 'no price'],
  ])('%s is read, also after lines without it', async (system, lines, label, error) => {
    for (const before of [[], setUp(3000)]) {
      const { builds } = await read([...before, ...['+ ./ci.sh', ...lines].map((line) => prefix + line)]);
      expect(builds).toMatchObject([{ system, run: { outcome: 'failure' }, steps: [{ label, outcome: 'failure' }] }]);
      expect(builds[0].problems).toMatchObject([{ label, message: expect.stringContaining(error) }]);
      expect(builds[0].log).toHaveLength(before.length + 1 + lines.length);
      expect(builds[0].run.startedAt).toEqual(isDated ? new Date('2026-01-02T03:04:05.123Z') : undefined);
    }
  });
});

describe('a job', () => {
  test('may start its build megabytes in, in a folder too', async () => {
    const { builds } = await read([...setUp(100_000), ...BAZEL_FAILS], 'logs/job.txt');
    expect(builds[0].log[builds[0].problems[0].logLine - 1]).toBe(BAZEL_FAILS[1]);
  });

  test('has a build for each tool, with or without steps between them', async () => {
    const runs = [MAKE_PASSES, CARGO_FAILS, BAZEL_PASSES, BITBAKE_FAILS, PANTS_PASSES];
    for (const lines of [runs.flat(), runs.flatMap((run) => step('./ci.sh', ...run))]) {
      expect(await outcomesOf(...lines)).toEqual([
        'make success',
        'cargo failure',
        'bazel success',
        'yocto failure',
        'pants success',
      ]);
      expect((await read(lines)).builds.flatMap(({ log }) => log)).toEqual(lines);
    }
  });

  test('goes back to Make after a tool that Make ran', async () => {
    const enter = "make[1]: Entering directory '/w/a'";
    expect(await outcomesOf(enter, ...BAZEL_PASSES, enter.replace('Entering', 'Leaving'))).toEqual([
      'make success',
      'bazel success',
    ]);
  });

  test("does not take what a tool's actions or tests print for builds", async () => {
    const printed = [
      ...CARGO_FAILS,
      ...MAKE_PASSES,
      '#3 0.1 x',
      '#3 ERROR: process "x" did not complete successfully: exit code: 1',
      STEP_FAILED,
    ];
    expect(await outcomesOf(BAZEL_PASSES[0], ...printed, BAZEL_PASSES[1])).toEqual(['bazel success']);
    const suite = [
      'running 1 test',
      ...BAZEL_FAILS,
      'test a ... ok',
      'test result: ok. 1 passed; 0 failed; 0 ignored;',
    ];
    expect(await outcomesOf(...CARGO_PASSES, ...suite)).toEqual(['cargo success']);
  });

  test('keeps the stages of a Docker build apart, and reads what it repeats only once', async () => {
    const stages = BAZEL_FAILS.flatMap((line, at) => [`#8 1.${at} ${line}`, `#9 1.${at} ${CARGO_PASSES[at] ?? ''}`]);
    const failed = 'ERROR: process "/bin/sh -c bazel build" did not complete successfully: exit code: 1';
    const summary = ['------', ' > [4/4] RUN bazel build:', ...BAZEL_FAILS.map((line) => `1.50 ${line}`), '------'];
    const { builds } = await read([...stages, `#8 ${failed}`, ...summary]);
    expect(builds).toMatchObject([
      { system: 'bazel', run: { outcome: 'failure', exitCode: 1, durationMs: 3000 }, problems: [{ line: 9 }] },
      { system: 'cargo', run: { outcome: 'success' } },
    ]);
    // On a terminal, there is nothing else.
    expect((await read(summary)).builds).toMatchObject([{ steps: [{ label: '//radio:tuner' }] }]);
  });

  test('under `run` is one build, with all its lines and causes', async () => {
    const note = {
      buildatlasRun: 1,
      tool: 'sh',
      command: 'sh ci.sh',
      startedAt: '2026-01-02T03:04:05Z',
      durationMs: 1,
      exitCode: 1,
      signal: null,
    };
    const lines = [...CARGO_PASSES, ...BAZEL_FAILS];
    const { builds } = await readFiles({ [RUN_LOG_NAME]: textOf(lines), 'run.json': JSON.stringify(note) });
    expect(builds).toMatchObject([{ system: 'bazel', log: lines, problems: [{ label: '//radio:tuner', logLine: 4 }] }]);
  });

  test('in a cut-off gzip is an incomplete build', async () => {
    const packed = gzipSync(textOf([...PANTS_PASSES, ...setUp(20_000)]));
    const { builds, warnings } = await readFiles({ 'job.gz': packed.subarray(0, packed.length / 2) });
    expect([builds[0].run.outcome, warnings]).toEqual(['incomplete', [expect.stringContaining('cut off')]]);
  });
});

describe("the runner's verdict", () => {
  test.each([
    [STEP_FAILED, 'failure', 2],
    ["##[error]Bash exited with code '2'.", 'failure', 2],
    ['ERROR: Job failed: exit code 2', 'failure', 2],
    ['Finished: FAILURE', 'failure', undefined],
    ['🚨 Error: The command exited with status 2', 'failure', 2],
    ['Exited with code exit status 2', 'failure', 2],
    ['make: *** [Makefile:3: ci] Error 2', 'failure', 2],
    ['##[error]The operation was canceled.', 'incomplete', undefined],
    ['Finished: ABORTED', 'incomplete', undefined],
    ['Job succeeded', 'success', undefined],
  ])('%j, after a tool that showed no failure, makes it a %s', async (verdict, outcome, exitCode) => {
    const lines = [...PANTS_PASSES, "KeyError: 'TILL_DB'", verdict];
    const { builds } = await read(lines);
    expect(builds.map(({ run }) => [run.outcome, run.exitCode])).toEqual([[outcome, exitCode]]);
    expect(builds[0].problems).toMatchObject(
      outcome === 'failure' ? [{ message: expect.stringContaining('TILL_DB'), logLine: lines.length }] : [],
    );
  });

  test('goes to the tool of its step, or else to the last build if none has failed', async () => {
    const bazel = step('bazel', ...BAZEL_PASSES);
    const cargo = step('cargo', ...CARGO_PASSES);
    expect(await outcomesOf(...bazel, STEP_FAILED, ...cargo)).toEqual(['bazel failure', 'cargo success']);
    expect(await outcomesOf(...bazel, ...cargo, ...step('./deploy', STEP_FAILED))).toEqual([
      'bazel success',
      'cargo failure',
    ]);
    expect(await outcomesOf(...BAZEL_FAILS, ...CARGO_PASSES, 'Finished: FAILURE')).toEqual([
      'bazel failure',
      'cargo success',
    ]);
    expect(await outcomesOf(...step('./optional', STEP_FAILED), ...bazel)).toEqual(['bazel success']);
  });

  test('settles a run that has no closing line, but clears no failure', async () => {
    expect(await outcomesOf(BAZEL_PASSES[0], 'Finished: SUCCESS')).toEqual(['bazel success']);
    expect(await outcomesOf(BAZEL_PASSES[0], STEP_FAILED)).toEqual(['bazel failure']);
    expect(await outcomesOf(...BAZEL_FAILS, 'Finished: SUCCESS')).toEqual(['bazel failure']);
  });

  test('makes a build of a job whose tool is not known', async () => {
    const lines = [...step('npm ci'), ...step('npm run build', 'a.ts(3,1): error TS1005: missing', STEP_FAILED)];
    for (const format of [undefined, 'log']) {
      const { builds } = await readFiles({ job: textOf(lines) }, { format });
      expect(builds).toMatchObject([
        { run: { outcome: 'failure', exitCode: 2 }, problems: [{ file: 'a.ts' }, { logLine: 6 }], log: lines },
      ]);
    }
  });
});
