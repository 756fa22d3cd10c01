import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const records = [
  {
    'buck.type': 'prelude//rules.bzl:sh_test',
    'buck.deps': ['root//third-party/rust:serde[doc]', 'toolchains//:sh'],
    'buck.configuration_deps': ['prelude//os:linux'],
    'buck.inputs': ['root//app/run.sh'],
    'buck.oncall': 'shop',
    'buck.package': 'root//app',
    name: 'check',
    env: { KEY: 'hidden' },
    labels: { __type: 'concat', items: [['a'], { __type: 'selector', entries: { DEFAULT: ['b'] } }] },
  },
  {
    'buck.type': 'prelude//rules.bzl:alias',
    'buck.package': 'root//third-party/rust',
    'buck.oncall': null,
    name: 'serde',
  },
  { 'buck.package': 'root//broken', 'buck.error': 'no' },
  { 'buck.package': 'root//app', 'buck.file': 'root//app/TARGETS', 'buck.imports': [] },
];
const list = JSON.stringify(records, null, 2);

test.each([
  ['a list', list],
  ['lines', records.map((record) => JSON.stringify(record)).join('\n')],
])('targets are read from %s, apart from errors and imports', async (_, file) => {
  const { targets, target, paths, warnings } = await readFiles({ file });
  const check = target('root//app:check');
  expect(check).toMatchObject({
    kind: 'sh_test',
    test: true,
    folder: 'app',
    definedIn: 'app/TARGETS',
    tags: ['a', 'b'],
  });
  expect(check.attributes).toEqual({ oncall: 'shop' });
  expect(check.edges.map(({ to }) => to)).toEqual([
    'prelude//os:linux',
    'root//third-party/rust:serde',
    'toolchains//:sh',
  ]);
  expect(paths('root//app:check', 'source')).toEqual(['app/run.sh']);
  expect(target('root//third-party/rust:serde').library).toBe('serde');
  expect(target('prelude//os:linux').external).toBe(true);
  expect(targets).toHaveLength(4);
  expect(warnings).toEqual([expect.stringContaining('root//broken')]);
});

test('a query is keyed by label, and its configurations are merged', async () => {
  const fields = (dependency: string) => ({ 'buck.package': 'shop//bin:BUCK.v2', 'buck.deps': [dependency] });
  const query = JSON.stringify({
    'shop//bin:a (cfg//p:x#1)': fields('shop//:b (cfg//p:x#1)'),
    'shop//bin:a (cfg//p:y#2)': fields('shop//:c'),
  });
  const { edges, target } = await readFiles({ query });
  expect(edges).toEqual(['shop//bin:a -> shop//:b', 'shop//bin:a -> shop//:c']);
  expect(target('shop//bin:a').definedIn).toBe('bin/BUCK.v2');
});

test('a bare list of labels says that it has no edges', async () => {
  const { labels, warnings } = await readFiles({ query: '["root//:a", "root//b:c"]' });
  expect(labels).toEqual(['root//:a', 'root//b:c']);
  expect(warnings).toEqual([expect.stringContaining('no dependencies')]);
});

test('a list that is cut off, or has targets without names, is refused', async () => {
  await expect(readFiles({ file: list.slice(0, 300) })).rejects.toMatchObject({ code: 'truncated_input' });
  await expect(readFiles({ file: '[{"buck.package": "root//a"}]' })).rejects.toThrow('"name"');
});
