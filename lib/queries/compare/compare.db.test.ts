import { beforeAll, expect, test } from 'vitest';
import { projectWith, type TestProject } from '@/lib/testing/api';
import { peekExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

const labelsOf = (changes) => changes.map(({ label, to }) => (to ? [label, to] : label));
let project: TestProject;
beforeAll(async () => {
  project = await projectWith({ query: example('bazel/query.xml'), CODEOWNERS: '* @all' }, { commit: 'aaaa' });
  await project.import(
    { query: example('bazel/query-next.xml'), CODEOWNERS: '* @all\n/libraries/tls/ @security' },
    { commit: 'bbbb' },
  );
});

test('two revisions of a workspace differ by exactly what was changed in it', async () => {
  const { targets, edges, owners, files } = await project.call('GET diff');
  expect(labelsOf(targets.added)).toEqual(['//libraries/cache:cache', '//libraries/cache:cache_test']);
  expect(labelsOf(targets.removed)).toEqual(['//services/legacy:cron', '//services/legacy:reports']);
  expect(labelsOf(edges.added)).toEqual([
    ['//libraries/cache:cache', '//libraries/log:log'],
    ['//libraries/cache:cache', '//libraries/shared:shared'],
    ['//libraries/cache:cache_test', '//libraries/cache:cache'],
    ['//services/search:search_lib', '//libraries/cache:cache'],
  ]);
  expect(labelsOf(edges.removed)).toEqual([
    ['//services/legacy:cron', '//services/legacy:reports'],
    ['//services/orders:orders_lib', '//libraries/db:db'],
  ]);
  const retagged = targets.changed.filter(({ fields }) => fields.some(({ field }) => field === 'tags'));
  expect(labelsOf(retagged)).toEqual([
    '//services/orders:orders',
    '//services/orders:orders_lib',
    '//services/orders:orders_test',
  ]);
  expect(targets.counts.changed).toBe(4);
  expect(owners.changed).toContainEqual(
    expect.objectContaining({
      label: '//libraries/tls:openssl',
      fields: [{ field: 'owners', before: ['@all'], after: ['@security'] }],
    }),
  );
  expect(labelsOf(files.added).every((path) => path.startsWith('libraries/cache/'))).toBe(true);
  expect(
    await project.labels('GET diff/changes', {
      base: 'bbbb',
      head: 'aaaa',
      section: 'targets',
      change: 'added',
      q: 'cron',
    }),
  ).toEqual(['//services/legacy:cron']);
});

test('another machine and other line numbers are no change, and cost no rows', async () => {
  const here = example('bazel/query.xml').toString();
  const own = await projectWith({ here }, { commit: 'a' });
  await own.import(
    { there: here.replaceAll('/home/ci/b', '/Users/dev/src').replace(/(BUILD[.\w]*):\d+/g, '$1:99') },
    { commit: 'b' },
  );
  expect((await own.call('GET diff')).targets.counts).toEqual({ added: 0, removed: 0, changed: 0 });
  expect(await own.rowCount('target_row')).toBe(50);
});

test("a library's new version shows in the diff, and a target's history tells each turn", async () => {
  const withSix = (version) =>
    peekExport({ 'py#six': { target_type: 'python_requirement', requirements: [`six==${version}`] } });
  const own = await projectWith({ peek: peekExport({ 'a:a': {} }) }, { commit: 'c0' });
  for (const [at, version] of ['1.0', '1.0', '2.0'].entries())
    await own.import({ peek: withSix(version) }, { commit: `c${at + 1}` });
  expect((await own.call('GET diff')).libraries.changed).toMatchObject([
    { label: 'six', fields: [{ before: ['1.0'], after: ['2.0'] }] },
  ]);
  const { items } = await own.call('GET target/history', { label: 'py#six' });
  expect(items.map(({ snapshot, change }) => `${snapshot.commit} ${change}`)).toEqual(['c3 changed', 'c1 added']);
  expect(items[0].fields).toContainEqual({ field: 'version', before: '1.0', after: '2.0' });
});

test('the union graph holds what came and what went', async () => {
  const { nodes, edges } = await project.call('GET graph', { base: 'aaaa' });
  const categoryOf = Object.fromEntries(nodes.map(({ label, category }) => [label, category]));
  expect(categoryOf).toMatchObject({
    '//libraries/cache:cache': 'added',
    '//services/legacy:cron': 'removed',
    '//services/orders:orders': 'changed',
    '//libraries/db:db': 'unchanged',
  });
  expect(
    ['added', 'removed'].map((type) => edges.filter(({ types, drawn }) => drawn && types[0] === type).length),
  ).toEqual([4, 2]);
});

test('the order of the keys in an attribute is no change, but the order of a list is', async () => {
  const peek = (fields) => peekExport({ 'a:a': fields });
  const first = { env: { A: '1', B: '2' }, nested: { x: { p: 1, q: 2 }, y: 3 }, steps: [{ m: 1, n: 2 }, 'last'] };
  const second = { steps: [{ n: 2, m: 1 }, 'last'], nested: { y: 3, x: { q: 2, p: 1 } }, env: { B: '2', A: '1' } };
  const own = await projectWith({ peek: peek(first) }, { commit: 'a' });
  const changesAfter = async (commit, fields) => {
    await own.import({ peek: peek(fields) }, { commit });
    return (await own.call('GET diff', { base: 'a' })).targets.changed.flatMap((target) => target.fields);
  };
  expect(await changesAfter('b', second)).toEqual([]);
  expect((await own.call('GET target/history', { label: 'a:a' })).items).toMatchObject([{ change: 'added' }]);
  expect(await changesAfter('c', { ...second, steps: [...second.steps, 'more'] })).toEqual([
    { field: 'attributes.steps', before: [], after: ['more'] },
  ]);
  expect(await changesAfter('d', { ...second, steps: second.steps.toReversed() })).toMatchObject([
    { field: 'attributes.steps' },
  ]);
});
