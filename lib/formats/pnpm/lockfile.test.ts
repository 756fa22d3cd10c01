import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';
import { typedEdges } from '../npm/fixtures/typed-edges';

const current = `lockfileVersion: '9.0'
importers:
  .: {}
  apps/web:
    dependencies:
      ui: {specifier: 'workspace:*', version: 'link:../../libs/ui'}
      old: {specifier: 'npm:hook@1', version: hook@1.10(react@18.0.0(x@1))}
    devDependencies:
      tool: {specifier: x, version: 'https://me:pw@files.example/tool.tgz'}
packages:
  hook@1.10: {}
  tool@https://me:pw@files.example/tool.tgz:
    resolution: {tarball: 'https://me:pw@files.example/tool.tgz'}
    version: 3.0.0
snapshots:
  hook@1.10(react@18.0.0(x@1)):
    optionalDependencies:
      react: 18.0.0
  tool@https://me:pw@files.example/tool.tgz: {}
  react@18.0.0: {}
`;

test('aliases, links, nested peers and tarballs resolve', async () => {
  const { target } = await readFiles({ 'pnpm-lock.yaml': current });
  expect(typedEdges(target('apps/web'))).toEqual(['runtime hook@1.10', 'runtime libs/ui', 'dev tool@3.0.0']);
  expect(typedEdges(target('hook@1.10'))).toEqual(['optional react@18.0.0']);
  expect(target('libs/ui')).toMatchObject({ definedIn: 'libs/ui/package.json', aliases: ['ui'] });
  expect(target('tool@3.0.0').origin).toBe('tarball https://files.example/tool.tgz');
});

test.each([
  ['5.4', '1.0.0_b_c@2.0.0', '/@s/a_b/1.0.0_b_c@2.0.0'],
  ["'6.0'", '{version: 1.0.0(c@2.0.0)}', '/@s/a_b@1.0.0(c@2.0.0)'],
])('version %s has a lone project at the top level', async (version, reference, key) => {
  const lock = `lockfileVersion: ${version}\ndependencies:\n  '@s/a_b': ${reference}\npackages:\n  ${key}:\n    dev: false\n`;
  expect((await readFiles({ lock })).edges).toEqual(['. -> @s/a_b@1.0.0']);
});

test('the document that pins pnpm itself is left out', async () => {
  const pin =
    "---\nlockfileVersion: '9.0'\nimporters:\n  .:\n    packageManagerDependencies: {}\nsnapshots:\n  pnpm@11.0.0: {}\n";
  expect((await readFiles({ lock: `${pin}---\n${current}` })).labels).toEqual(
    (await readFiles({ lock: current })).labels,
  );
  await expect(readFiles({ lock: pin })).rejects.toMatchObject({ code: 'truncated_input' });
});

test('a cut and a merge conflict are refused', async () => {
  await expect(readFiles({ lock: current.replace('  react@18.0.0: {}\n', '') })).rejects.toMatchObject({
    code: 'truncated_input',
  });
  await expect(readFiles({ lock: current.replace('packages:', '<<<<<<< HEAD\npackages:') })).rejects.toThrow(
    'merge conflict',
  );
});

test('an old lock with sorted keys is recognised', async () => {
  const lock = 'dependencies:\n  pad: 1.3.0\nlockfileVersion: 5.1\npackages:\n  /pad/1.3.0:\n    dev: false\n';
  expect((await readFiles({ lock })).edges).toEqual(['. -> pad@1.3.0']);
});

test.each([
  ['r/common/config/rush/pnpm-lock.yaml', '../..', ''],
  ['r/common/config/rush/variants/old/pnpm-lock.yaml', '../..', ''],
  ['r/common/config/subspaces/tools/pnpm-lock.yaml', '../../..', ''],
  ['r/web/common/config/rush/pnpm-lock.yaml', '../..', 'web/'],
  ['pnpm-lock.yaml', '../..', ''],
  ['pnpm-lock.yaml', '../../..', ''],
])("Rush's projects in %s have the repository's folders", async (name, up, root) => {
  const lock = `lockfileVersion: '9.0'\nimporters:\n  .: {}\n  ${up}/apps/till:\n    dependencies:\n      money: {version: 'link:../../libs/money'}\n`;
  const { labels, target } = await readFiles({ [name]: lock });
  expect(labels).toEqual([`${root}apps/till`, `${root}libs/money`]);
  expect(target(`${root}libs/money`)).toMatchObject({ kind: 'workspace', definedIn: `${root}libs/money/package.json` });
});
