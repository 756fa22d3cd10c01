import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const read = (text: string) => readFiles({ 'build.log': text }, { format: 'log' });

describe('a log of any tool', () => {
  it('is kept only when asked for, as a build of unknown outcome', async () => {
    await expect(readFiles({ 'build.log': 'all done\n' })).rejects.toThrow(/any known format/);
    expect((await read('\x1b[32mall done\x1b[0m\n0 errors\n')).builds).toMatchObject([
      { run: { outcome: 'unknown' }, log: ['\x1b[32mall done\x1b[0m', '0 errors'], problems: [] },
    ]);
  });

  it.each([
    ['src/a.c:3:5: error: no member\n    3 | a.b;\n      |   ^', 'error', 'src/a.c', 3],
    ['src/a.c:4: warning: unused', 'warning', 'src/a.c', 4],
    ['src/a.ts(7,1): error TS2304: no name', 'error', 'src/a.ts', 7],
    ['error[E0308]: mismatched types\n --> src/a.rs:2:9\n  |\n2 | 1', 'error', 'src/a.rs', 2],
    ['./a.go:5:2: undefined: x', 'error', 'a.go', 5],
    ['[ERROR] src/A.java:[9,3] no symbol', 'error', 'src/A.java', 9],
    [
      'Traceback (most recent call last):\n  File "a.py", line 1\n  File "b.py", line 8\nKeyError: 1',
      'error',
      'b.py',
      8,
    ],
  ])('finds %j', async (message, severity, file, line) => {
    const { builds } = await read(`start\n${message}\nend\n`);
    expect(builds[0]!.problems).toEqual([{ severity, message, file, line, logLine: 2 }]);
    expect(builds[0]!.run.outcome).toBe('unknown');
  });

  it('does not let warnings crowd out an error, and says what it left out', async () => {
    const { builds, warnings } = await read(`${'a.c:1: warning: w\n'.repeat(600)}collect2: error: ld failed\n`);
    expect(builds[0]!.problems).toHaveLength(501);
    expect(builds[0]!.problems.at(-1)!.severity).toBe('error');
    expect(warnings).toEqual([expect.stringContaining('600 warnings')]);
  });
});
