import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';
import { typedEdges } from '../npm/fixtures/typed-edges';

const classic = `# yarn lockfile v1

"@s/a@^1", "@s/a@~1.2":
  version "1.2.0"
  dependencies:
    old "npm:semver@5"
  optionalDependencies:
    zip "1"

"old@npm:semver@5":
  version "5.7.2"

zip@1:
  version "1.0.0"
`;
const berry = `__metadata:
  version: 6

"api@workspace:apps/api":
  version: 0.0.0-use.local
  resolution: "api@workspace:apps/api"
  dependencies:
    old: "npm:semver@5"
    zip: ^1
  dependenciesMeta:
    zip:
      optional: true
  linkType: soft

"old@npm:semver@5":
  version: 5.7.2
  resolution: "semver@npm:5.7.2"
  linkType: hard

"zip@npm:^1":
  version: 1.0.0
  resolution: "zip@npm:1.0.0"
  linkType: hard

"zip@patch:zip@npm%3A^1#./fix.patch":
  version: 1.0.0
  resolution: "zip@patch:zip@npm%3A1.0.0#./fix.patch::version=1.0.0"
  linkType: hard
`;

test('a classic lock resolves ranges and aliases', async () => {
  const { target, warnings } = await readFiles({ 'yarn.lock': classic });
  expect(typedEdges(target('@s/a@1.2.0'))).toEqual(['runtime semver@5.7.2', 'optional zip@1.0.0']);
  expect(warnings.join()).toContain('package.json');
});

test('manifests give a classic lock its workspaces', async () => {
  const { target, labels } = await readFiles({
    'r/yarn.lock': classic,
    'r/package.json': '{"name":"shop","workspaces":{"packages":["apps/*"]},"dependencies":{"api":"*"}}',
    'r/apps/api/package.json': '{"name":"api","version":"1.0.0","devDependencies":{"@s/a":"~1.2"}}',
    'r/samples/package.json': '{"name":"sample"}',
  });
  expect(typedEdges(target('shop'))).toEqual(['runtime api@1.0.0']);
  expect(typedEdges(target('api@1.0.0'))).toEqual(['dev @s/a@1.2.0']);
  expect(labels).not.toContain('sample');
});

test('a berry lock folds patches, and takes dev edges from manifests', async () => {
  const alone = await readFiles({ 'yarn.lock': berry });
  expect(alone.labels).toEqual(['api', 'semver@5.7.2', 'zip@1.0.0']);
  expect(alone.target('zip@1.0.0').origin).toBe('patched');
  expect(typedEdges(alone.target('api'))).toEqual(['depends semver@5.7.2', 'optional zip@1.0.0']);
  const both = await readFiles({ 'r/yarn.lock': berry, 'r/apps/api/package.json': '{"devDependencies":{"old":"5"}}' });
  expect(typedEdges(both.target('api'))).toEqual(['dev semver@5.7.2', 'optional zip@1.0.0']);
  expect(both.target('api').definedIn).toBe('apps/api/package.json');
});

test('a missing entry is a warning', async () => {
  expect((await readFiles({ lock: classic.replace('zip "1"', 'zip "2"') })).warnings.join()).toContain(
    'no entry for 1 dependency',
  );
});

test.each([
  classic.slice(0, -4),
  classic.slice(0, classic.indexOf('zip@1')),
  berry.slice(0, berry.indexOf('"zip@npm')),
  berry.slice(0, -30),
])('cut lock %# is refused', async (lock) => {
  await expect(readFiles({ lock })).rejects.toMatchObject({ code: 'truncated_input' });
});

test('a merge conflict is refused', async () => {
  await expect(readFiles({ lock: classic.replace('zip@1', '<<<<<<< HEAD\nzip@1') })).rejects.toThrow('merge conflict');
});

const berryOf = (entries: [key: string, resolution: string, dependencies?: Record<string, string>][]) =>
  `__metadata:\n  version: 8\n${entries
    .map(
      ([key, resolution, dependencies = {}]) =>
        `\n"${key}":\n  version: ${/\d+\.\d+\.\d+/.exec(resolution) ?? '0.0.0-use.local'}\n  resolution: "${resolution}"\n` +
        `  dependencies: ${JSON.stringify(dependencies)}\n  linkType: hard\n`,
    )
    .join('')}`;

test('resolutions choose among versions, by dependent and by range', async () => {
  const lock = berryOf([
    ['@s/a@npm:1', '@s/a@npm:1.0.0', { zip: 'npm:^1' }],
    ['app@workspace:.', 'app@workspace:.', { '@s/a': 'npm:1', b: 'npm:1', zip: 'npm:^1' }],
    ['b@npm:1', 'b@npm:1.0.0', { zip: 'npm:^2' }],
    ['zip@npm:^1', 'zip@npm:1.0.0'],
    ['zip@npm:1.5.0', 'zip@npm:1.5.0'],
    ['zip@npm:unzip@3.0.0', 'unzip@npm:3.0.0'],
  ]);
  const resolutions = { '@s/a@npm:1.0.0/zip': '1.5.0', 'zip@^2': 'npm:unzip@3.0.0' };
  const { edges, warnings } = await readFiles({
    'r/yarn.lock': lock,
    'r/package.json': JSON.stringify({ resolutions }),
  });
  expect(edges.filter((edge) => edge.includes('zip'))).toEqual([
    '@s/a@1.0.0 -> zip@1.5.0',
    'app -> zip@1.0.0',
    'b@1.0.0 -> unzip@3.0.0',
  ]);
  expect(warnings).toEqual([]);
  expect((await readFiles({ lock })).warnings.join()).toContain('no entry for 1 dependency, such as zip');
});

test('a replaced range keeps its edge without the manifest, where only one package can be meant', async () => {
  const lock = berryOf([
    ['a@npm:1', 'a@npm:1.0.0', { zip: 'npm:^1' }],
    ['app@workspace:.', 'app@workspace:.', { a: 'catalog:', zip: 'npm:^2' }],
    ['zip@npm:^1', 'zip@npm:1.0.0'],
    ['zip@npm:2.1.0', 'zip@npm:2.1.0'],
    ['zip@patch:zip@npm%3A2.1.0#./fix.patch::locator=app', 'zip@patch:zip@npm%3A2.1.0#./fix.patch'],
  ]);
  expect((await readFiles({ lock })).edges).toEqual(['a@1.0.0 -> zip@1.0.0', 'app -> a@1.0.0', 'app -> zip@2.1.0']);
});

test('a classic entry that a resolution made an alias is one package', async () => {
  const { labels, target } = await readFiles({ lock: classic.replace('zip@1:', 'zip@1, "zip@npm:7zip@1.0.0":') });
  expect(labels).toEqual(['7zip@1.0.0', '@s/a@1.2.0', 'semver@5.7.2']);
  expect(target('7zip@1.0.0').aliases).toEqual(['zip']);
});
