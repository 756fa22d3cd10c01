import { beforeAll, describe, expect, test } from 'vitest';
import { projectWith, type TestProject } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

const SHARED = '//libraries/shared:shared';
let bazel: TestProject;
let pants: TestProject;
beforeAll(async () => {
  bazel = await projectWith({ query: example('bazel/query.xml'), CODEOWNERS: example('bazel/CODEOWNERS') });
  pants = await projectWith({ peek: example('pants/peek.json'), CODEOWNERS: example('pants/CODEOWNERS') });
});

describe('targets and their edges', () => {
  test('dependents come nearest first, and take a depth and the filters of targets', async () => {
    const { items, total } = await bazel.call('GET rdeps', { of: '//libraries/shared' });
    expect(total).toBe(26);
    expect(items.map(({ distance }) => distance)).toEqual(items.map(({ distance }) => distance).sort());
    expect(await bazel.labels('GET rdeps', { of: SHARED, depth: 1, folder: 'libraries/db' })).toEqual([
      '//libraries/db:db',
    ]);
    expect(await bazel.labels('GET rdeps', { of: SHARED, owner: '@acme/payments', test: true })).toEqual([
      '//services/payments:payments_test',
    ]);
    expect(await bazel.labels('GET rdeps', { of: SHARED, edge: 'nonesuch' })).toEqual([]);
  });

  test.each(['folder', 'owner', 'kind'])('each row of a breakdown by %s counts what it opens', async (by) => {
    const { items } = await bazel.call('GET breakdown', { of: SHARED, direction: 'rdeps', by });
    expect(items.length).toBeGreaterThan(3);
    for (const { group, transitive } of items)
      expect((await bazel.call('GET rdeps', { of: SHARED, by, group })).total).toBe(transitive);
  });

  test('a path names its edges, and is null against their direction', async () => {
    const { path } = await bazel.call('GET path', { from: '//deploy:release', to: '@fastjson//internal:arena' });
    expect([path.length, path[0].edge, path[1]]).toEqual([
      8,
      null,
      expect.objectContaining({ edge: 'build', via: 'srcs' }),
    ]);
    expect(await bazel.call('GET path', { from: SHARED, to: '//deploy:release' })).toEqual({ path: null });
  });

  test('a target has its fields, and its owners with the line that decided', async () => {
    expect(await bazel.call('GET target', { label: '//libraries/tls:openssl' })).toMatchObject({
      kind: 'cc_library',
      parent: null,
      owners: ['@acme/security'],
      ownerRules: [{ file: 'CODEOWNERS', line: 3, pattern: '/libraries/tls/' }],
    });
  });

  test('an unknown label is a 404 that suggests near ones', async () => {
    const failure = await bazel.call('GET deps', { of: '//libraries/shard:shard' }).catch((error) => error);
    expect([failure.status, failure.suggestions[0]]).toEqual([404, SHARED]);
  });

  test("a cycle through a test-only edge or through third-party code is not the project's own", async () => {
    const edges = ['a b', 'b a', 'c d', 'd c dev', 'x y', 'y x', 'd x'].map((edge) => edge.split(' '));
    const project = await projectWith({
      records: recordsExport([
        { record: 'graph', system: 'own' },
        ...[...'abcdxy'].map((label) => ({ record: 'target', label, external: label >= 'x' })),
        ...edges.map(([from, to, type]) => ({ record: 'edge', from, to, type })),
      ]),
    });
    expect(await project.call('GET overview')).toMatchObject({
      cycles: { count: 3 },
      ownCycles: { count: 1, largest: [{ labels: ['a', 'b'] }] },
    });
  });

  test('the overview counts cycles, libraries and owners', async () => {
    expect(await pants.call('GET overview')).toMatchObject({
      cycles: { count: 2, targetCount: 4 },
      previous: null,
      snapshot: { targetCount: 54 },
    });
    expect((await bazel.call('GET overview')).ownership).toEqual({ ownable: 46, unowned: 0, ownerCount: 7 });
  });
});

describe('a library', () => {
  test('gathers its resolves, whatever case it is asked in', async () => {
    const { items, library } = await pants.call('GET library', { name: 'Pydantic' });
    expect(items.map(({ label }) => label).sort()).toEqual([
      '3rdparty/python#pydantic',
      '3rdparty/python:legacy#pydantic',
    ]);
    expect(library.versions).toHaveLength(2);
    expect((await pants.call('GET libraries', { several: true })).items.map(({ name }) => name)).toContain('pydantic');
  });

  test('is used by the users of any of its versions, but not by generators that list them', async () => {
    const users = await pants.labels('GET rdeps', { library: 'pydantic', depth: 1 });
    expect(users).toEqual(
      expect.arrayContaining([
        'src/python/core/models.py@resolve=legacy',
        'src/python/core/models.py@resolve=python-default',
      ]),
    );
    expect(users).not.toContain('3rdparty/python:legacy');
  });

  test('comes first in a search, before targets', async () => {
    expect((await pants.call('GET search', { q: 'pydantic' })).groups.map(({ type }) => type)).toEqual([
      'library',
      'target',
    ]);
    expect((await bazel.call('GET search', { q: 'payments' })).groups.map(({ type }) => type)).toEqual([
      'target',
      'file',
      'owner',
    ]);
  });
});

describe('impact', () => {
  test('gives the tests, the owners, the chain, and the paths that matched nothing', async () => {
    const answer = await bazel.call('POST affected', { paths: ['libraries/tls/openssl.cc', 'README.md'], test: true });
    expect(answer.unmatched).toEqual(['README.md']);
    expect(answer.owners.map(({ value }) => value)).toEqual(expect.arrayContaining(['@acme/security', '@acme/edge']));
    expect(answer.items).toHaveLength(answer.testCount);
    const { via } = answer.items.find(({ label }) => label === '//services/gateway:gateway_test');
    expect([via[0], via[1], via.at(-1)]).toEqual([
      'libraries/tls/openssl.cc',
      '//libraries/tls:openssl',
      '//services/gateway:gateway_test',
    ]);
  });

  test("a Pants file does not bring in its generator, or its generator's other files", async () => {
    expect(await pants.labels('POST affected', { paths: ['src/python/api/unused.py'] })).toEqual([
      'src/python/api/unused.py:lib',
    ]);
  });

  test('a Pants BUILD file affects the files below it that it declares', async () => {
    expect(await pants.labels('POST affected', { paths: ['src/python/api/BUILD'] })).toContain(
      'src/python/api/routes/orders.py:../lib',
    );
  });
});
