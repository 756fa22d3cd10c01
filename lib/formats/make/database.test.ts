import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const NOTE = '#  Implicit rule search has been done.';
const RECIPE = "#  recipe to execute (from 'Makefile', line 3):\n\t$(CC) -o $@ $^";
const rule = (line: string, ...notes: string[]) => [line, NOTE, ...notes].join('\n');

function database(entries: string[], { folder = '/src/app', level = 0, variables = '' } = {}) {
  return `# Make data base, printed on Mon Jan  1 00:00:00 2024

# Variables

# makefile
CURDIR := ${folder}
# environment
MAKELEVEL := ${level}
${variables}
# No implicit rules.

# Files

${entries.join('\n\n')}

# files hash-table stats:
# Finished Make data base on Mon Jan  1 00:00:00 2024
`;
}

describe('Make database', () => {
  it('tells targets from sources, special names and suffix rules', async () => {
    const { labels, target, paths } = await readFiles({
      db: database([
        rule('app: main.o main.o | out', RECIPE),
        rule('main.o: main.c main.h', RECIPE),
        rule('out:', RECIPE),
        rule('main.h:'),
        rule('# Not a target:\nmain.c:'),
        rule('.c.o:', RECIPE),
        rule('.SUFFIXES: .c .o'),
        rule('.PHONY: clean'),
        rule('clean::', '#  Phony target (prerequisite of .PHONY).'),
        rule('clean:: out'),
      ]),
    });
    expect(labels).toEqual(['app', 'clean', 'main.o', 'out']);
    expect(target('app').edges).toEqual([
      { to: 'main.o', type: 'build' },
      { to: 'out', type: 'order' },
    ]);
    expect(target('app').definedIn).toBe('Makefile');
    expect(target('clean')).toMatchObject({ kind: 'phony', files: [], edges: [{ to: 'out' }] });
    expect(paths('main.o', 'source')).toEqual(['main.c', 'main.h']);
  });

  it('gives every output of one command its prerequisites', async () => {
    const { paths } = await readFiles({ db: database([rule('p.c: p.y', '#  Also makes: p.h', RECIPE), rule('p.h:')]) });
    expect(paths('p.h', 'source')).toEqual(['p.y']);
  });

  it('keeps no value of a variable, even one that looks like a rule', async () => {
    const variables = `# environment\nPLAIN = canary\n# environment\ndefine LONG\n# No implicit rules.\n# Files\n\n${rule('canary: x')}\nendef`;
    const result = await readFiles({
      db: `cc -DKEY=canary a.c\n${database([rule('# makefile\napp: KEY := one\n\ncanary: two\napp: a.c')], { variables })}`,
    });
    expect(result.labels).toEqual(['app']);
    expect(JSON.stringify(result)).not.toContain('canary');
  });

  it('stores no log where long dry-run commands hide the database from the detector', async () => {
    const commands = `make[1]: Entering directory '/src/app'\n${'cc -DKEY=canary -c a.c\n'.repeat(4000)}`;
    const { builds, labels } = await readFiles({ db: commands + database([rule('app: a.c')]) });
    expect({ builds, labels }).toEqual({ builds: [], labels: ['app'] });
  });

  const child = database([rule('all: ../lib/x.a /src/app/gen.h', RECIPE)], { folder: '/src/app/cli', level: 1 });
  it("joins each sub-make's names to its folder", async () => {
    const { edges, target, paths } = await readFiles({
      db: child + database([rule('all: lib/x.a'), rule('lib/x.a: x.c')]),
    });
    expect(edges).toEqual(['all -> lib/x.a', 'cli/all -> lib/x.a']);
    expect(target('cli/all')).toMatchObject({ folder: 'cli', definedIn: 'cli/Makefile' });
    expect(paths('cli/all', 'source')).toEqual(['gen.h']);
  });

  it('refuses a file that ends inside a database or before the top one', async () => {
    await expect(readFiles({ db: database([rule('a: b')]).slice(0, -90) })).rejects.toThrow('truncated');
    await expect(readFiles({ db: `# make: Entering directory '/src/app'\n${child}` })).rejects.toThrow('truncated');
  });

  it('refuses a translated database, and names the cure', async () => {
    const db = '# GNU Make 4.3\n# Copyright (C) 1988-2020 Free Software Foundation, Inc.\n# Variablen\nKEY = x\n';
    await expect(readFiles({ db })).rejects.toThrow('LC_ALL=C');
  });
});
