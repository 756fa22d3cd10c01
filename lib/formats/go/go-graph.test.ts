import { expect, test } from 'vitest';
import { compareVersions } from '@/lib/libraries/versions';
import { readFiles } from '@/lib/testing/read-files';
import { typedEdges } from '../npm/fixtures/typed-edges';

const modules = `go: downloading x.example/log v1.10.0
x.example/app go@1.22.0
x.example/app x.example/log@v1.10.0
x.example/app x.example/iter/go@v1.1.0
x.example/iter/go@v1.1.0 x.example/log@v1.2.0
go@1.22.0 toolchain@go1.22.0
`;
const own = { Dir: '/w/app', Module: { Path: 'x.example/app', Main: true, Dir: '/w/app' } };
const packages = [
  { ImportPath: 'fmt', Standard: true, DepOnly: true },
  { ImportPath: 'testing', Standard: true, DepOnly: true },
  {
    Dir: '/w/log',
    ImportPath: 'x.example/log',
    DepOnly: true,
    Module: { Path: 'x.example/log', Version: 'v1.10.0', Replace: { Path: '../log' } },
  },
  {
    Dir: own.Dir,
    ImportPath: 'x.example/app',
    Module: own.Module,
    Imports: ['C', 'fmt', 'x.example/log'],
    GoFiles: ['a.go'],
    EmbedFiles: ['sql/a.sql'],
  },
  { ...own, ImportPath: 'x.example/app [x.example/app.test]', ForTest: 'x.example/app', Imports: ['fmt'] },
  {
    ...own,
    ImportPath: 'x.example/app_test [x.example/app.test]',
    ForTest: 'x.example/app',
    Imports: ['testing', 'x.example/app [x.example/app.test]'],
  },
  { ...own, ImportPath: 'x.example/app.test', Name: 'main', Imports: ['os'] },
].map((listed) => `${JSON.stringify(listed, null, '\t')}\n`);

test('every module version is a target, and the highest is selected', async () => {
  const { labels, target } = await readFiles({ modules });
  expect(labels).toEqual([
    'x.example/app',
    'x.example/iter/go@v1.1.0',
    'x.example/log@v1.10.0',
    'x.example/log@v1.2.0',
  ]);
  expect(target('x.example/log@v1.10.0')).toMatchObject({ tags: ['selected'], library: 'x.example/log' });
  expect(target('x.example/log@v1.2.0').tags).toEqual(['superseded']);
  expect(target('x.example/app').definedIn).toBe('go.mod');
});

test('versions are in semantic order', () => {
  const ordered = [
    'v0.0.0-20230301120000-0123456789ab',
    'v1.4.0-rc.2',
    'v1.4.0-rc.10',
    'v1.4.0',
    'v1.10.0',
    'v3.0.0+incompatible',
  ];
  expect(ordered.toReversed().sort((a, b) => compareVersions('golang', a, b))).toEqual(ordered);
});

test('test variants fold into their package as dev edges', async () => {
  const { labels, target, paths } = await readFiles({ packages: packages.join('') });
  expect(labels).toEqual(['fmt', 'testing', 'x.example/app', 'x.example/log']);
  expect(typedEdges(target('x.example/app'))).toEqual(['build fmt', 'dev testing', 'build x.example/log']);
  expect(paths('x.example/app', 'source')).toEqual(['a.go', 'sql/a.sql']);
  expect(target('x.example/log')).toMatchObject({ external: true, origin: 'replaced by path ../log' });
});

test('a module and its root package stay apart', async () => {
  const { target, edges } = await readFiles({ modules, packages: packages.join('') });
  expect(target('x.example/app')).toMatchObject({ level: 'package', parent: 'x.example/app (module)' });
  expect(edges).toContain('x.example/app (module) -> x.example/log@v1.10.0');
});

test('a list made without -deps warns', async () => {
  const { warnings, target } = await readFiles({ packages: packages[3]! });
  expect(warnings.join()).toContain('-deps');
  expect(target('fmt').kind).toBe('standard');
});

test.each([`${modules}x.example/app x.exa`, packages.join('').slice(0, -9), packages[0]!])(
  'cut export %# is refused',
  async (cut) => {
    await expect(readFiles({ cut })).rejects.toMatchObject({ code: 'truncated_input' });
  },
);
