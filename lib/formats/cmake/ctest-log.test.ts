import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const LOG = `Test project /b
    Start 1: a.b c
1/4 Test #1: a.b c ........***Exception: SegFault  0.02 sec
t.c:9: boom
    Start 2: net
2/4 Test #2: net ..........***Timeout   1.00 sec
    Test #2: net ..........   Passed    0.50 sec
3/4 Test #3: gpu ..........***Not Run (Disabled)   0.00 sec
4/4 Test #4: gone .........***Not Run   0.00 sec
`;
const ENDING = '33% tests passed, 2 tests failed out of 3\nTotal Test time (real) =   1.60 sec\n';

describe('CTest log', () => {
  it('counts result lines, with a pass on retry as flaky', async () => {
    const { run, tests, steps, problems } = (await readFiles({ log: LOG + ENDING })).builds[0]!;
    expect(run).toEqual({ outcome: 'failure', durationMs: 1600 });
    expect(tests.map(({ outcome }) => outcome)).toEqual(['failed', 'flaky', 'skipped', 'failed']);
    expect(steps[0]!.rerun).toBe(String.raw`ctest --output-on-failure -R '^a\.b c$'`);
    expect(problems[0]).toMatchObject({ label: 'a.b c', file: 't.c', line: 9, logLine: 3 });
  });

  it('is incomplete without its summary', async () => {
    expect((await readFiles({ log: LOG })).builds[0]!.run.outcome).toBe('incomplete');
  });

  it.each(["make: Entering directory '/b'", '[1/1] Building C object a.o'])('is read after %j', async (first) => {
    const { builds } = await readFiles({ log: `${first}\n${LOG}${ENDING}` });
    expect(builds).toMatchObject([{ run: { outcome: 'failure' }, tests: { length: 4 } }]);
  });
});
