import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const TREE = `+-my app
  +-a.o
  | +-a.c
  | +-/bin/g++
  +-lib.a
    +-[a.o]
`;
const FRAME =
  'scons: Reading SConscript files ...\nscons: done reading SConscript files.\nscons: Building targets ...\n';
const read = async (log: string) => (await readFiles({ log })).builds[0]!;

describe('SCons tree', () => {
  it.each([TREE, '└─┬my app\n  ├─┬a.o\n  │ ├─a.c\n  │ └─/bin/g++\n  └─┬lib.a\n    └──[a.o]\n'])(
    'merges pruned repeats, and is no build: %j',
    async (tree) => {
      const { edges, paths, builds } = await readFiles({ tree: `scons: \`my app' is up to date.\n${tree}` });
      expect(edges).toEqual(['lib.a -> a.o', 'my app -> a.o', 'my app -> lib.a']);
      expect(paths('a.o', 'source')).toEqual(['/bin/g++', 'a.c']);
      expect(builds).toEqual([]);
    },
  );

  it('takes the leaves of a derived tree as targets, and says so', async () => {
    const { labels, warnings } = await readFiles({ tree: '+-app\n  +-a.o\n  +-gen.h\n' });
    expect(labels).toEqual(['a.o', 'app', 'gen.h']);
    expect(warnings).toEqual([expect.stringContaining('derived')]);
  });

  it('goes by flags, and keeps a directory only where something is made from it', async () => {
    const tree = [
      '[E b   C  ]+-.',
      '[E b   C  ]  +-out',
      '[E B   C  ]    +-out/stamp',
      '[E B   C  ]    +-out/doc.zip',
      '[E b   C  ]      +-doc',
      '[E     C  ]        +-doc/a.txt',
    ].join('\n');
    const { labels, edges } = await readFiles({ tree });
    expect(labels).toEqual(['doc', 'out/doc.zip', 'out/stamp']);
    expect(edges).toEqual(['out/doc.zip -> doc']);
  });

  it('refuses a tree that is cut off before the closing line', async () => {
    await expect(readFiles({ tree: FRAME + TREE })).rejects.toThrow('truncated');
  });
});

describe('SCons log', () => {
  it('gives a graph and a failed build from one file', async () => {
    const failure = 'a.c:2:1: error: oops\nscons: *** [a.o] Error 1\n';
    const ending = 'scons: done building targets (errors occurred during build).\n';
    const { labels, builds } = await readFiles({ log: FRAME + failure + TREE + ending });
    expect(labels).toHaveLength(3);
    expect(builds[0]).toMatchObject({ run: { outcome: 'failure' }, steps: [{ label: 'a.o', rerun: 'scons a.o' }] });
    expect(builds[0]!.problems[0]).toMatchObject({ label: 'a.o', file: 'a.c', line: 2, logLine: 4 });
  });

  it('reads times', async () => {
    const { run, steps } = await read(
      `${FRAME}Command execution time: a b: 0.250000 seconds\nscons: done building targets.\nTotal build time: 1.5 seconds\n`,
    );
    expect(run).toEqual({ outcome: 'success', durationMs: 1500 });
    expect(steps).toEqual([{ label: 'a b', outcome: 'success', durationMs: 250 }]);
  });

  it('blames the innermost build script for an exception', async () => {
    const { run, problems } = await read(
      'NameError: no x:\n  File "/w/SConstruct", line 2:\n    go()\n  File "/w/src/SConscript", line 5:\n    x\n',
    );
    expect(run.outcome).toBe('failure');
    expect(problems).toMatchObject([{ message: 'NameError: no x:', file: 'src/SConscript', line: 5 }]);
  });

  it.each([
    ['incomplete', FRAME],
    ['incomplete', `${FRAME}scons: *** [a.o] Build interrupted.\nscons: building terminated because of errors.\n`],
    ['failure', 'scons: *** No SConstruct file found.\n'],
    ['success', "scons: `.' is up to date.\n"],
  ])('reads %s from %j', async (outcome, log) => {
    expect((await read(log)).run.outcome).toBe(outcome);
  });
});
