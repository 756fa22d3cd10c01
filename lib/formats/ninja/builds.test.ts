import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const read = async (text: string) => (await readFiles({ log: text })).builds[0]!;
const TIMINGS = '# ninja log v7\n0\t900\t1\told.o\tf\n10\t50\t1\ta.o\t1a\n10\t50\t1\ta.d\t1a\n50\t210\t1\tapp\t2b\n';
const CONSOLE = '[1/2] Building C object a.o\n[2/2] Linking C executable app\n';

describe('Ninja builds', () => {
  it('reads the last run of .ninja_log, with one step for each command', async () => {
    const { run, steps } = await read(TIMINGS);
    expect(run).toEqual({ outcome: 'unknown', durationMs: 200 });
    expect(steps).toMatchObject([
      { label: 'a.o', startMs: 0, durationMs: 40 },
      { label: 'app', startMs: 40, durationMs: 160 },
    ]);
  });

  it('takes a broken last row as a cut, and any other as a fault', async () => {
    expect((await read(`${TIMINGS}210\t3`)).run.outcome).toBe('incomplete');
    const { warnings } = await readFiles({ log: TIMINGS.replace('0\t900', 'x') });
    expect(warnings).toContainEqual(expect.stringContaining('five fields'));
  });

  it('joins console steps to their timings', async () => {
    const { builds } = await readFiles({ console: CONSOLE, timings: TIMINGS });
    expect(builds).toMatchObject([{ run: { outcome: 'success' }, steps: [{ durationMs: 40 }, { durationMs: 160 }] }]);
  });

  it('ties the output after FAILED to that step', async () => {
    const { steps, problems } = await read(
      "ninja: Entering directory `out'\n\r[0/2] x\x1b[K\r[1/2] Building C object my a.o\x1b[K\n" +
        '\x1b[31mFAILED: [code=1] \x1b[0mmy a.o \ncc -c a.c\n../a.c:3:1: error: oops\nninja: build stopped: subcommand failed.\n',
    );
    expect(steps).toEqual([{ label: 'my a.o', outcome: 'failure', rerun: "ninja -C out 'my a.o'" }]);
    expect(problems[0]).toMatchObject({ label: 'my a.o', file: '../a.c', line: 3, logLine: 5 });
  });

  it.each([
    ['success', 'ninja: no work to do.'],
    ['incomplete', '[1/2] Building C object a.o'],
    ['incomplete', 'ninja: build stopped: interrupted by user.'],
    ['failure', "ninja: error: 'a.c', needed by 'a.o', missing and no known rule to make it"],
    ['unknown', '[1/2] Building C object a.o\n[1/2] Install the project...'],
  ])('reads %s from %j', async (outcome, text) => {
    expect((await read(`${text}\n`)).run.outcome).toBe(outcome);
  });

  it('keeps a log in which ninja runs make', async () => {
    const { formats } = await readFiles({ log: `${CONSOLE}make[1]: Entering directory '/x'\n` });
    expect(formats).toEqual(['ninja-console']);
  });
});
