import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const modules = JSON.stringify({
  key: '<root>',
  dependencies: [
    { key: 'a@1.0', dependencies: [{ key: 'b@_', unexpanded: true }] },
    { key: 'b@_', version: '2.1', dependencies: [], cycles: [{ key: 'a@1.0' }] },
  ],
}).replace('<root>', '\\u003croot\\u003e');

test('a module is joined with its later expansion, cycles included', async () => {
  const { edges, target } = await readFiles({ modules });
  expect(edges).toEqual(['<root> -> a@1.0', '<root> -> b@_', 'a@1.0 -> b@_', 'b@_ -> a@1.0']);
  expect(target('<root>').definedIn).toBe('MODULE.bazel');
  expect(target('a@1.0')).toMatchObject({ library: 'a', version: '1.0', origin: 'registry', external: true });
  expect(target('b@_')).toMatchObject({ version: '2.1', origin: 'override' });
});

test('a graph that is cut off is refused, and an odd module is named', async () => {
  await expect(readFiles({ m: modules.slice(0, 80) })).rejects.toMatchObject({ code: 'truncated_input' });
  expect((await readFiles({ m: modules.replace('"a@1.0"', '7') })).warnings.join()).toMatch('the field "key"');
});

const file = (path: string) => `https://registry.example/modules/${path}`;
const lock = JSON.stringify({
  lockFileVersion: 16,
  registryFileHashes: {
    [file('a/0.9/MODULE.bazel')]: '0a',
    [file('a/1.0/MODULE.bazel')]: '0b',
    [file('a/1.0/source.json')]: '0c',
    [file('b/2.0/source.json')]: 'not found',
  },
  moduleExtensions: { '//:x.bzl%x': { general: { envVariables: { TOKEN: 'canary' } } } },
});

test('a lockfile gives the selected modules, and says that it has no edges between them', async () => {
  const { targets, edges, warnings } = await readFiles({
    'r/MODULE.bazel.lock': lock,
    'r/sub/MODULE.bazel.lock': lock,
  });
  expect(edges).toEqual(['<root> -> a@1.0', '<root> (sub) -> a@1.0']);
  expect(targets.at(-1)).toMatchObject({ library: 'a', version: '1.0', external: true });
  expect(warnings[0]).toContain('bazel mod graph');
  expect((await readFiles({ lock, modules })).targets).toEqual((await readFiles({ modules })).targets);
});

test('a lockfile of Bazel 7.0 holds the graph', async () => {
  const moduleDepGraph = {
    '<root>': { name: 'shop', version: '', deps: { alias: 'a@1.0' } },
    'a@1.0': { name: 'a', version: '1.0', deps: { b: 'b@_' } },
    'b@_': { name: 'b', version: '2.0', deps: {} },
  };
  const { edges, target, warnings } = await readFiles({ lock: JSON.stringify({ lockFileVersion: 3, moduleDepGraph }) });
  expect(edges).toEqual(['<root> -> a@1.0', 'a@1.0 -> b@_']);
  expect(target('b@_')).toMatchObject({ version: '2.0', origin: 'override' });
  expect(warnings).toEqual([]);
});
