import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

const RUN_ID = 'pants_run_2025_03_01_09_00_00_7_0123abcd';
const DAEMON_LOG = '09:00:00.00 [INFO] pantsd 2.27.0 running with PID: 12\n';
const buildOf = async (...lines: string[]) => (await readFiles({ 'out.txt': `${lines.join('\n')}\n` })).builds[0]!;
const stepsOf = ({ steps }: Awaited<ReturnType<typeof buildOf>>) =>
  steps.map((step) => `${step.label} ${step.outcome}`);

describe('a Pants 2 log', () => {
  it('makes one step of a result that is stated twice', async () => {
    const build = await buildOf(
      '$ pants test ::',
      '23:59:58.00 [INFO] Scheduler initialized.',
      '00:00:01.00 [ERROR] Completed: Run Pytest - (environment:linux, a/t.py:tests#x) - failed (exit code 1).',
      '=== FAILURES ===',
      '+ the import failed.',
      'E   assert 1 == 2',
      'a/t.py:7: AssertionError',
      '\x1b[31m✕\x1b[0m a/t.py:tests#x failed in 2.00s (ran in docker environment `linux`).',
    );
    expect(build.run).toEqual({ outcome: 'failure', command: 'pants test ::' });
    expect(build.steps).toMatchObject([{ startMs: 1000, durationMs: 2000, rerun: "pants test 'a/t.py:tests#x'" }]);
    expect(build.problems).toMatchObject([{ label: 'a/t.py:tests#x', file: 'a/t.py', line: 7, logLine: 4 }]);
    expect(build.problems[0]!.message).toContain('assert 1 == 2');
    expect(build.log).toHaveLength(8);
  });

  it('reads a summary alone, and gives a cached test no duration', async () => {
    const build = await buildOf(
      '✓ a/t.py@resolve=x succeeded in 9.00s (cached remotely).',
      '+ b/t.py and 2 other files succeeded after 3 attempts in 0.50s.',
    );
    expect(build.run.outcome).toBe('success');
    expect(build.tests).toEqual([
      { label: 'a/t.py@resolve=x', outcome: 'passed', cached: true },
      { label: 'b/t.py and 2 other files', outcome: 'flaky', cached: false, attempts: 3, durationMs: 500 },
    ]);
  });

  it('ties output to a tool however the summary spells it', async () => {
    const build = await buildOf(
      '09:00:00.00 [WARN] Completed: Lint with flake8 - failed.',
      'a.py:3:1: F401 unused',
      '09:00:01.00 [ERROR] Completed: Check Go compilation - go failed (exit code 1).',
      '09:00:02.00 [ERROR] Completed: Typecheck using MyPy - mypy - mypy failed (exit code 1).',
      '𐄂 Flake8 failed.',
      '𐄂 go compile failed.',
      '✓ mypy (old) succeeded.',
      '✕ mypy (new) failed.',
      '- isort skipped.',
    );
    expect(build.problems.map(({ label }) => label)).toEqual(['Flake8', 'go compile', 'mypy (new)']);
    expect(build.problems[1]!.message).toContain('Check Go compilation');
    expect(stepsOf(build)).toHaveLength(5);
    expect(build.tests).toEqual([]);
  });

  it("takes a run log's steps from its Completed lines, and passes over the daemon", async () => {
    const logs = [
      '09:00:00.00 [ERROR] saw filesystem changes covered by invalidation globs',
      '09:00:00.10 [INFO] Starting: Building a.pex',
      '09:00:00.20 [INFO] Canceled: Building a.pex',
      '09:00:01.00 [WARN] Completed: Fix with `ruff check --fix` - ruff check --fix made changes.',
      '09:00:02.00 [INFO] Starting: Run Pytest - a/t.py',
      '09:00:02.00 [INFO] Completed: Run Pytest - a/t.py - succeeded.',
      '09:00:03.00 [INFO] Counters:\n  local_cache_requests: 8\n  local_cache_requests_cached: 5',
    ].join('\n');
    const read = await readFiles({ [`.pants.d/${RUN_ID}/logs`]: logs, '.pants.d/pants.log': DAEMON_LOG });
    expect(read.builds.map(({ run }) => run)).toEqual([
      {
        outcome: 'success',
        runId: RUN_ID,
        startedAt: new Date('2025-03-01T09:00:00.007Z'),
        cacheHits: 5,
        cacheLookups: 8,
      },
    ]);
    expect(stepsOf(read.builds[0]!)).toEqual(['ruff check --fix success', 'a/t.py success']);
    expect(read.builds[0]!.problems).toEqual([]);
  });

  it.each([
    ['incomplete', '09:00:00.00 [INFO] Starting: Building a.pex'],
    ['incomplete', '09:00:00.00 [INFO] Completed: Building a.pex\nInterrupted by user.'],
    ['unknown', '09:00:00.00 [INFO] Initializing scheduler...'],
    ['failure', '09:00:00.00 [ERROR] Unknown flag --nope on test scope'],
  ])('is %s after %j', async (outcome, text) => {
    expect((await buildOf(text)).run.outcome).toBe(outcome);
  });

  it('names the target of a warning or a violation', async () => {
    const build = await buildOf(
      "09:00:00.00 [WARN] Unmatched glob from a:lib's `sources` field",
      '09:00:01.00 [ERROR] 1 Exception encountered:\n\nb/x.py has 1 dependency violation:',
    );
    expect(build.problems).toMatchObject([
      { severity: 'warning', label: 'a:lib' },
      { severity: 'error', label: 'b/x.py' },
    ]);
  });

  it('takes the timed results of check for tools', async () => {
    const build = await buildOf(
      '09:00:00.00 [ERROR] Completed: Typecheck using MyPy - mypy - mypy failed (exit code 1).',
      'a/b.py:14: error: Name "x" is not defined',
      "✕ mypy (lib/default, ['CPython==3.11.*']) failed in 7.91s.",
      '✓ pyright succeeded in 1.20s (cached locally).',
      '✓ //t.py:tests succeeded in 1.00s.',
    );
    expect(build.steps.map(({ kind, rerun }) => [kind, rerun])).toEqual([
      ['tool', undefined],
      ['tool', undefined],
      ['test', undefined],
    ]);
    expect(build.problems).toMatchObject([{ file: 'a/b.py', line: 14 }]);
  });

  it.each([
    ['✕ black failed.', 'failure', [expect.stringContaining('a/tax.py')]],
    ['+ black made changes.', 'success', []],
  ])("a formatter's files are the cause only if it fails: %s", async (summary, outcome, messages) => {
    const build = await buildOf(
      '09:00:00.00 [WARN] Completed: Format with Black - black made changes.',
      '  a/tax.py',
      '',
      summary,
    );
    expect([build.run.outcome, build.problems.map(({ message }) => message)]).toEqual([outcome, messages]);
  });

  it.each(['tailor', 'update-build-files'])('fails on %s --check, even if that is all it prints', async (goal) => {
    const build = await buildOf(
      'Would update a/BUILD:',
      '  - Add x',
      'Would create b/BUILD:',
      '',
      `To fix \`${goal}\` failures, run \`pants ${goal}\`.`,
    );
    expect([build.run.outcome, stepsOf(build)]).toEqual(['failure', [`${goal} failure`]]);
    expect(build.problems[0]!.message).toMatch(/a\/BUILD[^]*b\/BUILD/);
  });

  it.each([
    ['earlier times', ['p/t.py::test_a', '08:59:59.00 [ERROR] No name.', '', '✕ stamp failed.', 'PASSED']],
    [
      'the times of a cached run',
      ['=== test session starts ===', '--- Captured stderr call ---', '17:00:00.00 [ERROR] No name.'],
    ],
  ])("does not take a test's text for its own, with %s", async (_, printed) => {
    const passed = [
      '09:00:00.00 [INFO] Completed: Run Pytest - p/t.py - succeeded.',
      ...printed,
      '=== 1 passed in 3.21s ===',
      '',
      '',
    ];
    const build = await buildOf(...passed, '✓ p/t.py succeeded in 3.50s.');
    expect([build.run.outcome, stepsOf(build), build.problems]).toEqual(['success', ['p/t.py success'], []]);
    expect((await buildOf(...passed, '09:00:00.00 [ERROR] Coverage is too low.')).run.outcome).toBe('failure');
  });

  it('keeps an error that is between hundreds of warnings', async () => {
    const warnings = Array<string>(600).fill('A.java:1: warning: [deprecation] old');
    const { problems } = await buildOf(
      '09:00:00.00 [ERROR] Completed: Check javac compilation - javac failed (exit code 1).',
      ...warnings,
      'B.java:7: error: no such symbol',
      ...warnings,
    );
    expect(problems).toMatchObject([{ file: 'B.java', line: 7, message: expect.stringContaining('no such symbol') }]);
  });

  it("reads a run's log into which the daemon wrote the next request", async () => {
    const logs = '09:00:00.31 [ERROR] 1 Exception encountered:\n09:12:44.02 [INFO] handling request: `list ::`\n';
    for (const name of [`.pants.d/${RUN_ID}/logs`, 'logs'])
      expect((await readFiles({ [name]: logs })).builds[0]!.run.outcome).toBe('failure');
  });

  it("refuses the daemon's log, and leaves a quoted log alone", async () => {
    await expect(readFiles({ 'pants.log': DAEMON_LOG })).rejects.toThrow(/pants\.log.*run-tracker/);
    await expect(buildOf('# Usage', '```', '✓ a/t.py succeeded.', '```')).rejects.toThrow(/any known format/);
  });

  it('ties what was packaged to the targets of a peek', async () => {
    const info = { version: 1, image_id: 'sha256:ab12', registries: [{ tags: [{ name: 'acme/api:7' }] }] };
    const { builds } = await readFiles({
      'dist/src.python.api/image.docker-info.json': JSON.stringify(info),
      'package.log': [
        '09:00:00.00 [INFO] Wrote out/acme_core-1.4.0-cp312-cp312-linux_x86_64.whl',
        '09:00:00.00 [INFO] Wrote out/src.python.api/image.docker-info.json',
        'Built docker image: acme/api:latest',
        'Docker image ID: sha256:ab12',
      ].join('\n'),
      'peek.json': example('pants/peek.json'),
    });
    expect(builds.map(({ outputs }) => outputs)).toEqual([
      [
        { label: 'src/python/core:dist', path: 'out/acme_core-1.4.0-cp312-cp312-linux_x86_64.whl' },
        { label: 'src/python/api:image', path: 'out/src.python.api/image.docker-info.json' },
        { label: 'src/python/api:image', path: 'acme/api:latest', digest: 'ab12' },
        { label: 'src/python/api:image', path: 'acme/api:7', digest: 'ab12' },
      ],
    ]);
  });
});

describe('a Pants 1 log', () => {
  const start = [
    '09:00:00 00:00 [main]',
    '09:00:00 00:00   [compile]',
    '09:00:00 00:00     [javac]',
    '09:00:04 00:04   [test]',
    '09:00:04 00:04     [junit]',
    '09:00:05 00:05       [run]',
    '                     AssertionError: no rows',
  ];

  it('blames the last task for a failure', async () => {
    const build = await buildOf(...start, '09:01:04 01:04   [complete]', '               FAILURE');
    expect(build.run).toEqual({ outcome: 'failure', durationMs: 64_000 });
    expect(build.steps).toMatchObject([
      { label: 'compile.javac', outcome: 'success', durationMs: 4000 },
      { label: 'test.junit', outcome: 'failure', startMs: 4000, durationMs: 60_000 },
    ]);
    expect(build.problems[0]!.message).toContain('no rows');
  });

  it('is incomplete without its verdict', async () => {
    const build = await buildOf(...start);
    expect(build.run).toEqual({ outcome: 'incomplete' });
    expect(stepsOf(build)).toEqual(['compile.javac success', 'test.junit incomplete']);
  });
});
