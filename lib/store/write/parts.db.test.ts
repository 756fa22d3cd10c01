import { expect, test } from 'vitest';
import { sql, TestProject } from '@/lib/testing/api';
import { buildRecords, graphRecords, trackedList } from '@/lib/testing/exports';

const at = (commit, more = {}) => ({ commit, branch: 'main', ...more });
const lock = (name, dependency, version = '1.0.0') =>
  JSON.stringify({
    name,
    lockfileVersion: 3,
    packages: {
      '': { name, version, dependencies: { [dependency]: '1.0.0' } },
      [`node_modules/${dependency}`]: { version: '1.0.0', dependencies: { leaf: '1.0.0' } },
      'node_modules/leaf': { version: '1.0.0' },
    },
  });

test('separate lockfiles of one commit add up, and what they share counts once', async () => {
  const project = new TestProject();
  await project.import({ 'package-lock.json': lock('web', 'old') }, at('a'));
  await project.import({ 'package-lock.json': lock('api', 'shared') }, at('a'));
  await project.import({ 'package-lock.json': lock('web', 'shared') }, at('a'));
  expect(await project.labels('GET targets')).toEqual(['api@1.0.0', 'leaf@1.0.0', 'shared@1.0.0', 'web@1.0.0']);
  const { snapshot, edgeTypes } = await project.call('GET facets');
  expect(snapshot).toMatchObject({ targetCount: 4, edgeCount: 3 });
  expect(edgeTypes).toMatchObject([{ count: 3 }]);
  await project.import({ 'package-lock.json': lock('web', 'shared', '2.0.0') }, at('b'));
  expect(await project.labels('GET targets', { external: false })).toEqual(['api@1.0.0', 'web@2.0.0']);
});

test('named shards add up; without names the later replaces the earlier, and says what went', async () => {
  const project = new TestProject();
  await project.import({ graph: graphRecords({ a: ['both'], both: [] }) }, at('a', { part: 'one' }));
  await project.import({ graph: graphRecords({ b: ['a'], both: [] }) }, at('a', { part: 'two' }));
  expect(await project.labels('GET rdeps', { of: 'both' })).toEqual(['a', 'b']);
  expect(await project.labels('GET consumers', { path: 'both.c' })).toEqual(['both']);
  const exported = await (await project.send('GET export')).text();
  const copy = new TestProject();
  await copy.import({ exported });
  expect(await copy.labels('GET rdeps', { of: 'both' })).toEqual(['a', 'b']);
  const { warnings } = await project.import({ graph: graphRecords({ b: [] }) }, at('a'));
  expect(warnings).toEqual([expect.stringMatching(/2 targets of that one are gone.*--part/)]);
});

test.each([at('a'), {}])(
  'sending the right export again undoes a wrong one, and adds no build (%j)',
  async (options) => {
    const project = new TestProject();
    const right = { graph: graphRecords({ right: [] }), build: buildRecords({ right: 'success' }) };
    await project.import(right, options);
    await project.import({ graph: graphRecords({ wrong: [] }) }, options);
    expect((await project.import(right, options)).repeat).toBe(false);
    expect((await project.import(right, options)).repeat).toBe(true);
    expect(await project.labels('GET targets')).toEqual(['right']);
    expect((await project.call('GET builds')).total).toBe(1);
  },
);

test('owners are carried over and marked, unless the import has seen the whole repository', async () => {
  const project = new TestProject();
  const graph = graphRecords({ a: [] });
  const owners = async () => (await project.call('GET owners', { label: 'a' })).owners;
  await project.import({ graph, CODEOWNERS: '* @team' }, at('a'));
  await project.import({ graph }, at('b'));
  expect((await project.import({ graph }, at('c'))).warnings).toEqual([expect.stringContaining('from a: owners')]);
  expect(await owners()).toEqual(['@team']);
  await project.import({ CODEOWNERS: '* @team' }, at('c'));
  expect((await project.call('GET facets')).snapshot.carried).toEqual([]);
  const { warnings } = await project.import({ graph, 'tracked-files.txt': 'a.c' }, at('d'));
  expect([await owners(), warnings]).toEqual([[], [expect.stringContaining('lacks: owners')]]);
  await project.import({ graph, CODEOWNERS: '* @team' }, at('e'));
  await project.import({ graph }, at('f', { carryOver: false }));
  expect(await owners()).toEqual([]);
});

test("until all of a commit's jobs have arrived, the missing ones stand as they were, but not for ever", async () => {
  const project = new TestProject();
  const job = (system, label, commit) =>
    project.import({ graph: graphRecords({ [label]: [] }, { system }) }, at(commit));
  await job('x', 'x1', 'a');
  await job('y', 'y1', 'a');
  await project.import({ CODEOWNERS: '* @team' }, at('b'));
  expect(await project.labels('GET targets')).toEqual(['x1', 'y1']);
  const { snapshot } = await job('x', 'x2', 'b');
  expect(await project.call('GET diff')).toMatchObject({
    head: { carried: [{ part: 'y', from: 'a' }] },
    targets: { removed: [{ label: 'x1' }] },
  });
  await sql(`UPDATE snapshot SET carried = jsonb_set(carried, '{0,since}', '"2020-01-01T00:00:00Z"') WHERE id = $1`, [
    snapshot,
  ]);
  expect((await job('x', 'x3', 'c')).warnings).toContainEqual(expect.stringContaining('lacks: y'));
  expect(await project.labels('GET targets')).toEqual(['x3']);
});

test('a system that one job no longer sends is gone at once', async () => {
  const project = new TestProject();
  const x = graphRecords({ x: [] });
  await project.import({ x, y: graphRecords({ y: [] }, { system: 'y' }) }, at('a'));
  await project.import({ x }, at('b'));
  expect(await project.labels('GET targets')).toEqual(['x']);
});

test('test reports of one commit are one build while they share no test', async () => {
  const project = new TestProject();
  const report = (name, body = '') => ({
    'report.xml': `<testsuite name="s"><testcase classname="c" name="${name}">${body}</testcase></testsuite>`,
  });
  const { builds } = await project.import(report('first', '<failure message="no"/>'), at('a'));
  expect((await project.import(report('second'), at('a'))).builds).toEqual(builds);
  expect((await project.call('GET builds')).items).toMatchObject([
    { outcome: 'failure', tests: { passed: 1, failed: 1 }, problems: { error: 1 } },
  ]);
  await project.import(report('third'), at('a', { tag: 'windows' }));
  await project.import(report('first'), at('a'));
  expect((await project.call('GET builds')).total).toBe(3);
});

test('tracked files share their unchanged chunks, are exported whole, and go with their last snapshot', async () => {
  const project = new TestProject();
  const files = Object.fromEntries(Array.from({ length: 5000 }, (_, number) => [`src/${number}.c`, number]));
  const graph = graphRecords({ a: [] });
  await project.import({ graph, 'tracked-files.txt': trackedList(files) }, at('a'));
  const chunkCount = await project.rowCount('file_chunk');
  const next = { ...files, 'src/2500.c': 1, 'src/0-new.c': 1 };
  delete next['src/7.c'];
  const { id } = await project.import({ graph, 'tracked-files.txt': trackedList(next) }, at('b'));
  expect(await project.rowCount('file_chunk')).toBeLessThanOrEqual(chunkCount + 4);
  const changes = [
    { change: 'added', label: 'src/0-new.c' },
    { change: 'changed', label: 'src/2500.c' },
    { change: 'removed', label: 'src/7.c' },
  ];
  expect((await project.call('GET diff/changes', { section: 'files' })).items).toMatchObject(changes);
  const copy = new TestProject();
  for (const snapshot of ['a', 'b'])
    await copy.import({ exported: await (await project.send('GET export', { snapshot })).text() }, at(snapshot));
  expect((await copy.call('GET diff/changes', { section: 'files' })).items).toMatchObject(changes);
  await project.call('DELETE imports/{id}', { id });
  expect(await project.rowCount('file_chunk')).toBe(chunkCount);
});
