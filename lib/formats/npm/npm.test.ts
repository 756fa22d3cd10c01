import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';
import { typedEdges } from './fixtures/typed-edges';
import { repositoryFolderOf } from '../reading/repository-folder';

const json = (value: unknown) => JSON.stringify(value, null, 2);
const lock = json({
  name: 'shop',
  lockfileVersion: 3,
  packages: {
    '': { name: 'shop', workspaces: ['apps/*'], devDependencies: { ms: '1' } },
    'apps/api': {
      name: '@shop/api',
      version: '1.0.0',
      dependencies: { ms: '2', old: 'npm:semver@5' },
      optionalDependencies: { fsevents: '2', absent: '1' },
    },
    'apps/api/node_modules/ms': {
      version: '2.0.0',
      resolved: 'https://me:hunter2@registry.example/ms/-/ms-2.0.0.tgz?key=k',
    },
    'node_modules/@shop/api': { link: true, resolved: 'apps/api' },
    'node_modules/ms': { version: '1.0.0' },
    'node_modules/fsevents': { version: '2.3.3', resolved: 'git+ssh://git@git.example/fsevents.git#abc' },
    'node_modules/old': { name: 'semver', version: '5.7.2', peerDependencies: { ms: '*' } },
  },
});
const tree = json({
  name: 'shop',
  dependencies: {
    '@shop/api': {
      version: '1.0.0',
      resolved: 'file:../../apps/api',
      dependencies: {
        fsevents: {},
        ms: { version: '2.0.0' },
        old: { version: '5.7.2', dependencies: { ms: { version: '1.0.0' } } },
      },
    },
    ms: { version: '1.0.0' },
  },
});
const nestedLock = json({
  name: 'mail',
  version: '1.0.0',
  lockfileVersion: 1,
  dependencies: {
    debug: {
      version: '2.6.9',
      dev: true,
      requires: { ms: '2', ['__proto__']: '1' },
      dependencies: { ms: { version: '2.0.0' } },
    },
    ['__proto__']: { version: 'npm:semver@5.7.2' },
  },
});

test('edges are found as Node finds modules, and typed by their section', async () => {
  const { target } = await readFiles({ 'package-lock.json': lock });
  expect(typedEdges(target('shop'))).toEqual(['workspace @shop/api@1.0.0', 'dev ms@1.0.0']);
  expect(typedEdges(target('@shop/api@1.0.0'))).toEqual([
    'optional fsevents@2.3.3',
    'runtime ms@2.0.0',
    'runtime semver@5.7.2',
  ]);
  expect(target('semver@5.7.2')).toMatchObject({
    library: 'semver',
    aliases: ['old'],
    edges: [{ to: 'ms@1.0.0', via: 'peer' }],
  });
});

test('origins hold no credentials', async () => {
  const { target } = await readFiles({ 'package-lock.json': lock });
  expect(target('ms@2.0.0').origin).toBe('registry registry.example');
  expect(target('fsevents@2.3.3').origin).toBe('git ssh://git.example/fsevents.git#abc');
});

test('workspaces are placed from the repository root, and namesakes are kept apart', async () => {
  const { target, skipped } = await readFiles({
    'repo/a/package-lock.json': lock,
    'repo/b/package-lock.json': lock,
    'repo/a/node_modules/.package-lock.json': lock,
  });
  expect(target('@shop/api@1.0.0')).toMatchObject({ folder: 'a/apps/api', definedIn: 'a/apps/api/package.json' });
  expect(target('@shop/api@1.0.0 (b/apps/api)').folder).toBe('b/apps/api');
  expect(skipped.count).toBe(1);
});

test.each([
  ['yarn.lock', ''],
  ['repo/web/yarn.lock', 'web'],
  ['ci/out.zip/web/yarn.lock', 'web'],
  ['shop-main.tar.gz/shop-main/yarn.lock', ''],
])('%s lies in "%s"', (name, folder) => {
  expect(repositoryFolderOf(name)).toBe(folder);
});

test('a version 1 lock takes its direct dependencies from package.json, or warns', async () => {
  const alone = await readFiles({ 'package-lock.json': nestedLock });
  expect(typedEdges(alone.target('mail@1.0.0'))).toEqual(['dev debug@2.6.9']);
  expect(typedEdges(alone.target('debug@2.6.9'))).toEqual(['runtime ms@2.0.0', 'runtime semver@5.7.2']);
  expect(alone.warnings.join()).toContain('Import package.json');
  const both = await readFiles({
    'package-lock.json': nestedLock,
    'package.json': json({ dependencies: { ['__proto__']: '5' } }),
  });
  expect(typedEdges(both.target('mail@1.0.0'))).toEqual(['runtime semver@5.7.2']);
  expect(both.warnings).toEqual([]);
});

test('npm ls leaves out what is not installed, and does not guess edge types', async () => {
  const { target, warnings } = await readFiles({ 'ls.json': tree });
  expect(target('@shop/api@1.0.0').definedIn).toBe('apps/api/package.json');
  expect(typedEdges(target('@shop/api@1.0.0'))).toEqual(['depends ms@2.0.0', 'depends old@5.7.2']);
  expect(warnings.join()).toContain('does not mark dev');
});

test('npm ls beside its lockfile gives the same targets as the lockfile', async () => {
  const both = await readFiles({ 'ls.json': tree, 'package-lock.json': lock });
  expect(both.targets).toEqual((await readFiles({ 'package-lock.json': lock })).targets);
});

test('a broken package.json is only a warning', async () => {
  const { warnings } = await readFiles({
    'r/package-lock.json': lock,
    'r/template/package.json': '{"name": {{name}} }',
  });
  expect(warnings.join()).toContain('r/template/package.json was left out');
});

test('a cut file is refused, and an odd field is named', async () => {
  for (const whole of [lock, tree])
    await expect(readFiles({ f: whole.slice(0, -30) })).rejects.toMatchObject({ code: 'truncated_input' });
  expect((await readFiles({ f: lock.replace('"2.3.3"', '2') })).warnings.join()).toMatch('"version"');
});
