import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const read = async (...lines: string[]) => (await readFiles({ 'make.log': `${lines.join('\n')}\n` })).builds[0]!;
const enter = (folder: string, depth = '') => `make${depth}: Entering directory '${folder}'`;
const leave = (folder: string, depth = '') => `make${depth}: Leaving directory '${folder}'`;

describe('Make log', () => {
  it('blames the deepest failures, each with its own compiler error', async () => {
    const { run, steps, problems } = await read(
      enter('/w'),
      enter('/w/src', '[1]'),
      'In file included from a.c:1:',
      '../x.h:4:2: error: no type',
      '    4 | y z;',
      'b.c:7:1: fatal error: q.h: No such file or directory',
      'make[1]: *** [Makefile:9: b.o] Error 1',
      'make[1]: *** Waiting for unfinished jobs....',
      'make[1]: *** [Makefile:9: app-a.o] Error 1',
      leave('/w/src', '[1]'),
      'make: *** [all] Error 2',
    );
    expect(run.outcome).toBe('failure');
    expect(steps).toEqual([
      { label: 'all', outcome: 'blocked' },
      { label: 'b.o', outcome: 'failure', rerun: 'make -C src b.o' },
      { label: 'app-a.o', outcome: 'failure', rerun: 'make -C src app-a.o' },
    ]);
    expect(problems.slice(0, 2)).toMatchObject([
      { label: 'app-a.o', file: 'x.h', line: 4, logLine: 4, message: expect.stringContaining('y z;') },
      { label: 'b.o', file: 'src/b.c', line: 7 },
    ]);
  });

  it('shows the last output of a step that no compiler explains', async () => {
    const { problems } = await read('./gen.sh', 'no such table', 'make: *** [Makefile:2: t.h] Error 3');
    expect(problems).toMatchObject([{ label: 't.h', message: expect.stringContaining('no such table') }]);
  });

  it.each([
    ['success', [enter('/w'), 'make: [Makefile:1: x] Error 1 (ignored)', leave('/w')]],
    ['success', ["make: Nothing to be done for 'all'."]],
    ['incomplete', [enter('/w'), 'cc -c a.c']],
    ['incomplete', ["make: *** Deleting file 'x'", 'make: *** [Makefile:2: x] Interrupt']],
    ['failure', ["make: *** No rule to make target 'a', needed by 'b'.  Stop."]],
    ['failure', ['Makefile:3: *** missing separator.  Stop.']],
    ['unknown', ['[ 50%] Building C object a.o']],
  ])('reads %s from %j', async (outcome, lines) => {
    expect((await read(...lines)).run.outcome).toBe(outcome);
  });

  it('counts Automake results once, and no stray ERROR line', async () => {
    const { tests } = await read(
      ...['ERROR: cache is cold', 'PASS: a', 'XFAIL: b', 'XPASS: c', 'SKIP: d.sh 1 - usb', 'ERROR: e'],
      ...['.. contents:: :depth: 2', 'XPASS: c', 'Testsuite summary for x 1', '# PASS:  1', '# ERROR: 1'],
    );
    expect(tests.map(({ label, outcome }) => `${label} ${outcome}`).join()).toBe(
      'a passed,b passed,c failed,d.sh skipped,e failed',
    );
  });

  it('leaves alone documents, scripts and trial builds that quote make', async () => {
    const quoted = 'make: *** [all] Error 1\n';
    const { skipped } = await readFiles({
      'w/README.md': quoted,
      'w/setup': 'install -m 644 a /etc/a\n',
      'w/CMakeError.log': `Run Build Command(s):make\n${quoted}`,
      'w/out.txt': quoted,
    });
    expect(skipped.names).toEqual(['w/README.md', 'w/setup', 'w/CMakeError.log']);
  });
});

describe('Make install log', () => {
  const installed = async (...lines: string[]) =>
    (await read(...lines)).outputs.map(({ label, path }) => `${label} > ${path}`);

  it('follows the forms of install, cp and ln', async () => {
    expect(
      await installed(
        enter('/w'),
        "mkdir -p '/s/my app' && install -m644 icons/a.svg '/s/my app'",
        'install -c -o root -m 755 tool /s/renamed',
        'install -t /s/doc A B',
        'install -D --mode 644 /w/x.conf /s/etc/y.conf',
        'cp a.txt \\',
        '  /s/share/',
        'cp a.txt build/a.txt',
        'install -m 644 *.h /s/include',
        'ln -sf renamed /s/link',
      ),
    ).toEqual([
      'icons/a.svg > /s/my app/a.svg',
      'tool > /s/renamed',
      'A > /s/doc/A',
      'B > /s/doc/B',
      'x.conf > /s/etc/y.conf',
      'a.txt > /s/share/a.txt',
      'tool > /s/link',
    ]);
  });

  it("names the make target behind libtool's copies, from a top folder that is never announced", async () => {
    expect(
      await installed(
        'Making install in lib',
        enter('/w/lib', '[1]'),
        " /bin/sh ../libtool --mode=install /usr/bin/install -c libx.la libx-y.la '/s/lib'",
        'libtool: install: /usr/bin/install -c .libs/libx.so.1.0.0T /s/lib/libx.so.1.0.0',
        'libtool: install: (cd /s/lib && { ln -s -f libx.so.1.0.0 libx.so || { rm -f libx.so; }; })',
        'libtool: install: /usr/bin/install -c .libs/libx-y-2.1.so /s/lib/libx-y-2.1.so',
      ),
    ).toEqual([
      'lib/libx.la > /s/lib/libx.la',
      'lib/libx-y.la > /s/lib/libx-y.la',
      'lib/libx.la > /s/lib/libx.so.1.0.0',
      'lib/libx.la > /s/lib/libx.so',
      'lib/libx-y.la > /s/lib/libx-y-2.1.so',
    ]);
  });
});
