import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const jsonLines = (...records: object[]) =>
  [{ record: 'buildatlas', version: 1 }, ...records, { record: 'end' }].map((one) => JSON.stringify(one)).join('\n');

test('records give a graph, its owners and an image', async () => {
  const read = await readFiles({
    records: jsonLines(
      { record: 'graph', system: 'mill' },
      { record: 'target', label: 'app', kind: 'binary', tags: ['a'], attributes: { owner: 'ann', jvm: { level: 17 } } },
      { record: 'edge', from: 'app', to: 'core' },
      { record: 'file', label: 'app', role: 'output', path: 'out/app.jar', sizeBytes: 12 },
      { record: 'ownership', path: 'TEAMS', rules: [{ line: 1, pattern: '*', globs: ['**'], owners: ['bo'] }] },
      { record: 'image', name: 'box', system: 'mill', hasListing: true, sizeBytes: 9, entries: [] },
    ),
  });
  expect(read.edges).toEqual(['app -> core']);
  expect(read.target('app')).toMatchObject({ owners: ['ann'], files: [{ path: 'out/app.jar', sizeBytes: 12 }] });
  expect([read.ownership[0].path, read.images[0].name]).toEqual(['TEAMS', 'box']);
});

test('records give a build, without the numbers that no tool could mean', async () => {
  const { builds } = await readFiles({
    records: jsonLines(
      { record: 'build', system: 'mill', outcome: 'failure', exitCode: -9, cacheHits: 1, cacheLookups: 2 ** 31 },
      { record: 'step', label: 'app', outcome: 'failure', startMs: 5, durationMs: 1e300 },
      { record: 'test', label: 'app', outcome: 'flaky', attempts: 2 },
      { record: 'problem', severity: 'error', message: 'no', line: 2 ** 40 },
      { record: 'output', path: 'a', sizeBytes: -1 },
      { record: 'log', text: 'one\ntwo' },
    ),
  });
  expect(builds).toMatchObject([
    {
      run: { exitCode: -9, cacheHits: 1, cacheLookups: undefined },
      steps: [{ startMs: 5, durationMs: undefined }],
      tests: [{ attempts: 2 }],
      problems: [{ message: 'no', line: undefined }],
      outputs: [{ path: 'a', sizeBytes: undefined }],
      log: ['one', 'two'],
    },
  ]);
});

test('the note of a run gives its command and outcome', async () => {
  const note = { tool: 'make', command: 'make all', startedAt: '2026-01-02T03:04:05Z', durationMs: 7, signal: null };
  const { builds } = await readFiles({ note: JSON.stringify({ buildatlasRun: 1, ...note, exitCode: 2 }) });
  expect(builds).toMatchObject([{ system: 'make', run: { outcome: 'failure', command: 'make all', exitCode: 2 } }]);
});

const RULES = `# Layers
rules:
  - name: no-apps
    type: forbid-dependency
    from: &libraries { folder: lib }
    to: [{ folder: apps, not: *libraries }]
builtIn:
  cycle: { severity: warning }
`;

test('a rules file may use aliases, and is known by its content', async () =>
  expect((await readFiles({ layers: RULES })).formats).toEqual(['buildatlas-rules']));

test('a mistake in a rules file is placed on its line', () =>
  expect(readFiles({ layers: RULES.replace('warning', 'loud') })).rejects.toThrow('line 8: builtIn.cycle.severity'));

test.each(['src/a.c\n"src/\\303\\251.c"\n', 'src/a.c\0src/b.c\0'])('%j is a list of tracked files', async (list) =>
  expect((await readFiles({ 'tracked-files.txt': list })).formats).toEqual(['tracked-files']),
);

const [ONE, TWO] = ['a', 'b'].map((letter) => letter.repeat(40));
const STAGED = [`100644 ${ONE} 0\ta b.c`, `100755 ${ONE} 0\trun`, `100644 ${ONE} 2\tx`, `100644 ${TWO} 3\tx`];

test.each([
  ['lines', STAGED.join('\n')],
  ['NULs', STAGED.join('\0')],
  ['UTF-16', Buffer.from(`\ufeff${STAGED.join('\r\n')}`, 'utf16le')],
])('tracked files as %s keep their hashes, modes and both sides of a conflict', async (_, list) =>
  expect((await readFiles({ 'tracked-files.txt': list })).hashedFiles).toEqual([
    ['a b.c', ONE],
    ['run', `${ONE} 100755`],
    ['x', `${ONE}+${TWO}`],
  ]),
);
