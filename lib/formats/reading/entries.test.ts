import { expect, test } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const json = JSON.stringify;
const lines = (...values: unknown[]) => values.map((value) => json(value)).join('\n');
const rule = (name: unknown, ruleInput: string[] = []) => ({
  type: 'RULE',
  rule: { name, ruleClass: 'cc_library', ruleInput },
});
const crate = (name: string, rest = 'version = "1"') => `[[package]]\nname = "${name}"\n${rest}\n`;
const statement = (predicate: unknown) => ({
  _type: 'https://in-toto.io/Statement/v1',
  subject: [],
  predicateType: 'https://slsa.dev/provenance/v0.2',
  predicate,
});

test.each([
  ['query', lines(rule('//:a', ['//:b']), rule(7), rule('//:b')), '//:a -> //:b'],
  [
    'buck',
    lines({ 'buck.package': 'r//', name: 'a', 'buck.deps': ['', 'r//:b'] }, { 'buck.type': 'x' }),
    'r//:a -> r//:b',
  ],
  ['peek', json([{ address: 'a:a', target_type: 't', dependencies: [7, 'b:b'] }, { address: null }]), 'a:a -> b:b'],
  ['go', lines({ ImportPath: 'x.example/a', Imports: ['', 'fmt'] }, { ImportPath: '' }), 'x.example/a -> fmt'],
  [
    'npm',
    json({
      lockfileVersion: 3,
      packages: {
        '': { name: 'a', dependencies: { b: '1' } },
        'node_modules/b': { version: '1', name: [] },
        'node_modules/c': 7,
      },
    }),
    'a -> b@1',
  ],
  [
    'pnpm',
    "lockfileVersion: '9.0'\nimporters:\n  .: {dependencies: {a: '1', b: '1', c: [7]}}\nsnapshots:\n  b@1: {}\n",
    '. -> b@1',
  ],
  [
    'yarn',
    '__metadata:\n  version: 8\n"a@npm:1":\n  linkType: hard\n"b@npm:1":\n  version: 1\n  resolution: "b@npm:1"\n  dependencies: {c: "npm:1"}\n  linkType: hard\n"c@npm:1":\n  version: 1\n  resolution: "c@npm:1"\n  linkType: hard\n',
    'b@1 -> c@1',
  ],
  ['Cargo.lock', crate('a', 'version = "1"\ndependencies = ["b", "c"]') + crate('b', '') + crate('c'), 'a@1 -> c@1'],
  [
    'spdx',
    json({
      spdxVersion: 'SPDX-2.3',
      packages: [{ SPDXID: 'a', name: 'a' }, { name: 'x' }, { SPDXID: 'b' }],
      relationships: [{ spdxElementId: 'a', relationshipType: 'DEPENDS_ON', relatedSpdxElement: 'b' }],
    }),
    'a -> b',
  ],
  [
    'slsa',
    lines(statement(7), statement({ builder: { id: 'a' }, materials: [{ uri: 'b', digest: { sha1: 7 } }] })),
    'a -> b',
  ],
])('odd entries in %s cost only themselves', async (name, text, edge) => {
  const { edges, warnings } = await readFiles({ [name]: text });
  expect(edges).toEqual([edge]);
  expect(warnings.join()).toContain('could not be read in full');
});

test('a null in place of an optional field is no loss', async () => {
  const { labels, warnings } = await readFiles({ go: lines({ ImportPath: 'x.example/a', Imports: null }) });
  expect({ labels, warnings }).toEqual({ labels: ['x.example/a'], warnings: [] });
});

test('a file of mostly unusable entries is refused', async () => {
  await expect(readFiles({ query: lines(rule('//:a'), rule(7), rule(8)) })).rejects.toMatchObject({
    code: 'malformed_input',
  });
});
