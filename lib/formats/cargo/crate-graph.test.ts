import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';
import { typedEdges } from '../npm/fixtures/typed-edges';
import { parsePackageId } from './crate-ids';
import { meetsRequirement } from './requirements';

const REGISTRY = 'sparse+https://registry.example/';
const GIT = 'git+https://me:pw@git.example/log?branch=fix#abc';
const crate = (id: string, name: string, source: string | null, folder: string, dependencies: object[] = []) => ({
  id,
  name,
  version: '1.0.0',
  source,
  manifest_path: `${folder}\\Cargo.toml`,
  dependencies,
});
const on = (pkg: string, kind: string | null = null, target: string | null = null) => ({
  pkg,
  dep_kinds: [{ kind, target }],
});
const packages = [
  crate('app', 'app', null, 'C:\\w\\app', [
    { name: 'log', source: REGISTRY, optional: true },
    { name: 'log', source: GIT, kind: 'dev' },
    { name: 'itoa', source: REGISTRY, kind: 'build', target: 'cfg(unix)' },
    { name: 'off', source: REGISTRY, optional: true },
  ]),
  crate('log', 'log', REGISTRY, 'C:\\w\\vendor\\log'),
  crate('fork', 'log', GIT, 'C:\\cargo\\git\\checkouts\\log-1\\abc'),
  crate('itoa', 'itoa', null, 'C:\\w\\patches\\itoa'),
];
const nodes = [{ id: 'app', deps: [on('log'), on('fork', 'dev'), on('itoa', 'build', 'cfg(unix)')] }];
const metadata = JSON.stringify({ packages, workspace_members: ['app'], resolve: { nodes }, workspace_root: 'C:\\w' });
const entry = (name: string, source?: string, ...dependencies: string[]) =>
  `[[package]]\nname = "${name}"\nversion = "1.0.0"\n${source ? `source = "${source}"\n` : ''}dependencies = ${JSON.stringify(dependencies)}\n\n`;
const lock = `version = 4\n\n${entry('app', undefined, `log 1.0.0 (${REGISTRY})`, `log 1.0.0 (${GIT.replace('#abc', '')})`, 'itoa', 'off 1.0.0')}${entry('itoa')}${entry('log', GIT)}${entry('log', REGISTRY)}${entry('off', REGISTRY, 'itoa')}`;

test('metadata gives each crate its origin and each edge its type', async () => {
  const { targets, target } = await readFiles({ metadata: `warning: something\n${metadata}` });
  expect(Object.fromEntries(targets.map(({ label, origin }) => [label, origin]))).toEqual({
    'app@1.0.0': 'workspace',
    'itoa@1.0.0': 'patch: path patches/itoa',
    'log@1.0.0': 'registry https://registry.example/, replaced by directory vendor',
    'log@1.0.0 (git)': 'git https://git.example/log#abc (branch=fix)',
  });
  expect(target('app@1.0.0')).toMatchObject({ folder: 'app', definedIn: 'app/Cargo.toml', external: false });
  expect(typedEdges(target('app@1.0.0'))).toEqual(['build itoa@1.0.0', 'optional log@1.0.0', 'dev log@1.0.0 (git)']);
  expect(target('app@1.0.0').edges[0]!.via).toBe('cfg(unix)');
});

test('a lock alone shows patches, and does not guess edge types', async () => {
  const { target, warnings } = await readFiles({ lock });
  expect(target('itoa@1.0.0').origin).toBe('patch: path');
  expect(typedEdges(target('app@1.0.0'))).toEqual([
    'depends itoa@1.0.0',
    'depends log@1.0.0',
    'depends log@1.0.0 (git)',
    'depends off@1.0.0',
  ]);
  expect(warnings.join()).toContain('cargo metadata');
});

test('a lock and its metadata merge, placed where the lock lies', async () => {
  const { labels, target, warnings } = await readFiles({ 'repo/rust/Cargo.lock': lock, metadata });
  expect(labels).toHaveLength(5);
  expect(target('app@1.0.0').definedIn).toBe('rust/app/Cargo.toml');
  expect(typedEdges(target('app@1.0.0'))).toEqual([
    'build itoa@1.0.0',
    'optional log@1.0.0',
    'dev log@1.0.0 (git)',
    'optional off@1.0.0',
  ]);
  expect(warnings).toEqual([]);
});

test('without a resolve, members join by path', async () => {
  const members = [
    crate('a', 'a', null, '/w/a', [{ name: 'b', path: '/w/b', kind: 'dev' }]),
    crate('b', 'b', null, '/w/b'),
  ];
  const { target, warnings } = await readFiles({
    f: JSON.stringify({ packages: members, workspace_members: ['a', 'b'], resolve: null, workspace_root: '/w' }),
  });
  expect(typedEdges(target('a@1.0.0'))).toEqual(['dev b@1.0.0']);
  expect(warnings.join()).toContain('--no-deps');
});

test('a build uses the labels of the graph beside it', async () => {
  const message = {
    reason: 'compiler-artifact',
    package_id: GIT.replace('#abc', '#1.0.0'),
    filenames: ['/t/liblog.rlib'],
  };
  const { builds } = await readFiles({ messages: JSON.stringify(message), metadata });
  expect(builds[0]!.outputs).toEqual([{ path: '/t/liblog.rlib', label: 'log@1.0.0 (git)' }]);
});

test.each(['a 1.0.0+z (path+file:///w/my a)', 'path+file:///w/b#a@1.0.0+z', 'path+file:///w/a#1.0.0+z'])(
  '%s names a crate',
  (id) => {
    expect(parsePackageId(id)).toEqual({ name: 'a', version: '1.0.0+z', source: undefined });
  },
);

test("another tool's lock is not claimed", async () => {
  const { formats } = await readFiles({ 'r/poetry.lock': `${entry('flask')}\n[metadata]\n`, 'r/Cargo.lock': lock });
  expect(formats).toEqual(['poetry-lock', 'cargo-lock']);
});

test.each([metadata.slice(0, -30), lock.slice(0, -6), lock.slice(0, lock.lastIndexOf('[[package]]'))])(
  'cut export %# is refused',
  async (cut) => {
    await expect(readFiles({ cut })).rejects.toMatchObject({ code: 'truncated_input' });
  },
);

test('without a lockfile, a dependency by version is on the member that meets it', async () => {
  const members = [
    crate('core', 'core', null, 'C:\\w\\core', [{ name: 'core', source: REGISTRY, req: '^1', kind: 'dev' }]),
    crate('util', 'util', null, 'C:\\w\\util', [{ name: 'core', source: REGISTRY, req: '^1.0' }]),
    crate('compat', 'compat', null, 'C:\\w\\compat', [{ name: 'core', source: REGISTRY, req: '^0.2' }]),
  ];
  const { edges, target, warnings } = await readFiles({
    metadata: JSON.stringify({
      packages: members,
      workspace_members: members.map(({ id }) => id),
      workspace_root: 'C:\\w',
    }),
  });
  expect(edges).toEqual(['util@1.0.0 -> core@1.0.0']);
  expect(target('core@1.0.0')).toMatchObject({ external: false, library: undefined, origin: 'workspace' });
  expect(warnings.join()).toContain('[patch]');
});

test.each([
  [
    '1.8.0',
    ['1.5', '^1', '~1', '~1.8', '=1.8.0', '1.*', '*', '>=1.2, <2', '<=1.8'],
    ['2', '1.9', '~1.7', '>1.8', '<1.8'],
  ],
  ['0.7.1-rc.1', ['0.7', '^0', '0.7.0', '0.7.*'], ['0.6', '0.7.2', '0.6.*', '1']],
  ['0.0.3', ['0.0', '0.0.3'], ['0.0.2']],
])('%s meets the requirements that Cargo says it does', (version, met, unmet) => {
  expect([...met, ...unmet].filter((requirement) => meetsRequirement(version, requirement))).toEqual(met);
});
