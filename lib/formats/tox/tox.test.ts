import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const buildOf = async (...lines: string[]) => (await readFiles({ out: `${lines.join('\n')}\n` })).builds[0]!;
type Build = Awaited<ReturnType<typeof buildOf>>;
const stepsOf = ({ steps }: Build) => steps.map(({ label, outcome }) => `${label} ${outcome}`);
const problemsOf = ({ problems }: Build) => problems.map(({ label, severity }) => `${label} ${severity}`);

describe('a tox 4 log', () => {
  const body = [
    '.pkg: build_wheel> python backend.py',
    '3.13: commands[0]> flake8',
    '3.13: exit 1 (0.10 seconds) /work> flake8 pid=1',
    '3.13: command failed but is marked ignore outcome so handling it as success',
    '\x1b[1m3.13:\x1b[0m commands[1]> pytest',
    'tests/a.py:3: AssertionError',
    '3.13: exit 1 (1.00 seconds) /work> pytest pid=2',
    '\r\x1b[K⠋ [1/2] docs\r\x1b[K3.13: FAIL ✖ in 1 minute 2.5 seconds',
    'docs: commands[0]> sphinx',
  ];

  it('decides from the summary', async () => {
    const build = await buildOf(
      ...body,
      'docs: exit 2 (0.10 seconds) /work> sphinx pid=3',
      '  3.13: FAIL code 1 (62.50=setup[61.40]+cmd[0.10,1.00] seconds)',
      '  docs: IGNORED FAIL code 2 (0.20 seconds)',
      '  py35: NOT AVAILABLE (0.01 seconds)',
      '  evaluation failed :( (63.00 seconds)',
    );
    expect(build.run).toEqual({ outcome: 'failure', durationMs: 63_000 });
    expect(build.steps).toMatchObject([
      { label: '3.13', outcome: 'failure', durationMs: 62_500, rerun: 'tox -e 3.13' },
      { label: 'docs', outcome: 'success', kind: 'allowed failure' },
      { label: 'py35', outcome: 'skipped' },
    ]);
    expect(problemsOf(build)).toEqual(['3.13 error', 'docs warning']);
    expect(build.problems[0]).toMatchObject({ file: 'tests/a.py', line: 3, logLine: 5 });
  });

  it('is incomplete without a summary, where a failure may yet be ignored', async () => {
    const build = await buildOf(...body);
    expect(build.run).toEqual({ outcome: 'incomplete' });
    expect(stepsOf(build)).toEqual(['3.13 unknown', 'docs incomplete']);
    expect(build.steps[0]!.durationMs).toBe(62_500);
  });

  it('is incomplete after Ctrl-C', async () => {
    const build = await buildOf(
      'ROOT: [7] KeyboardInterrupt - teardown started',
      '  a: FAIL code -2 (1.00 seconds)',
      '  b: FAIL code -3 (0.01 seconds)',
      '  evaluation failed :( (1.10 seconds)',
    );
    expect([build.run.outcome, ...stepsOf(build)]).toEqual(['incomplete', 'a incomplete', 'b skipped']);
  });

  it('fails when every environment is skipped', async () => {
    const build = await buildOf('  a: SKIP (0.10 seconds)', '  evaluation failed :( (0.20 seconds)');
    expect(build.run.outcome).toBe('failure');
  });

  it('does not take an install run for the verdict of the run after it', async () => {
    const install = ['a: install_deps> pip install x', '  a: OK (1.00 seconds)', '  congratulations :) (1.00 seconds)'];
    const build = await buildOf(...install, 'a: commands[0]> pytest');
    expect([build.run.outcome, ...stepsOf(build)]).toEqual(['incomplete', 'a incomplete']);
  });

  it('explains a failure that no command had', async () => {
    const build = await buildOf(
      'a: failed with make is not allowed',
      '  a: FAIL code 1 (0.10 seconds)',
      '  evaluation failed :( (0.20 seconds)',
    );
    expect(build.problems[0]).toMatchObject({ label: 'a', message: 'a: failed with make is not allowed' });
  });
});

describe('a tox 3 log', () => {
  const body = [
    'GLOB sdist-make: /work/setup.py',
    'a run-test: commands[0] | pytest',
    'E   assert 1 == 2',
    'ERROR: InvocationError for command pytest (exited with code 1)',
    '________ summary ________',
  ];

  it('reads each verdict, with no closing line and no durations', async () => {
    const build = await buildOf(
      ...body,
      'ERROR:   a: commands failed',
      'SKIPPED:  b: InterpreterNotFound: python3.5',
      '  c: ignored failed command',
      'ERROR:   d: parallel child exit code 1',
    );
    expect(build.run).toEqual({ outcome: 'failure' });
    expect(stepsOf(build)).toEqual(['a failure', 'b skipped', 'c success', 'd failure']);
    expect(problemsOf(build)).toEqual(['a error', 'd error']);
    expect(build.problems[0]!.message).toContain('assert 1 == 2');
  });

  it.each([
    ['success', '  a: commands succeeded\n  congratulations :)'],
    ['incomplete', '  a: commands succeeded'],
    ['incomplete', 'ERROR:   a: keyboardinterrupt'],
  ])('is %s after %j', async (outcome, summary) => {
    expect((await buildOf(...body, summary)).run.outcome).toBe(outcome);
  });
});

describe('tox result JSON', () => {
  const result = (testenvs: object) =>
    JSON.stringify({ reportversion: '1', toxversion: '4.4', host: 'box-7', testenvs });
  const failing = { command: ['pytest', '-k', 'a b'], output: 'E   no rows\n', retcode: 1, end: 105 };
  const v4 = result({
    a: { result: { success: true, duration: 2 }, test: [{ command: ['true'], retcode: 0, end: 102 }] },
    b: { result: { success: false, exit_code: 1, duration: 3 }, test: [failing] },
    skipped: { result: { success: true, duration: 0.1 } },
    unselected: {},
    '.pkg': { setup: [{ command: ['build'], retcode: 0 }] },
  });

  it('reads the selected environments of tox 4, and nothing of the machine', async () => {
    const build = await buildOf(v4);
    expect(build.run).toEqual({ outcome: 'failure', toolVersion: '4.4' });
    expect(stepsOf(build)).toEqual(['a success', 'b failure', 'skipped skipped']);
    expect(build.steps[1]).toMatchObject({ startMs: 2000, durationMs: 3000 });
    expect(build.problems).toMatchObject([{ label: 'b', message: "b> pytest -k 'a b'\nE   no rows", logLine: 2 }]);
    expect(JSON.stringify(build)).not.toContain('box-7');
  });

  it('judges tox 3 by its exit codes', async () => {
    const build = await buildOf(result({ a: { test: [failing] }, b: { setup: [{ retcode: 0 }] } }));
    expect(stepsOf(build)).toEqual(['a failure', 'b skipped']);
  });

  it('gives way to the log, which knows what was ignored', async () => {
    const log = '  b: IGNORED FAIL code 1 (3.00 seconds)\n  congratulations :) (5.00 seconds)\n';
    const { builds } = await readFiles({ 'result.json': v4, 'tox.log': log });
    expect(builds.map(({ run }) => run)).toEqual([{ outcome: 'success', durationMs: 5000, toolVersion: '4.4' }]);
  });

  it('refuses a file that is cut off', async () => {
    await expect(buildOf(v4.slice(0, -3))).rejects.toThrow(/truncated/);
  });
});
