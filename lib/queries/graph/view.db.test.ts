import { beforeAll, expect, test } from 'vitest';
import { projectWith, type TestProject } from '@/lib/testing/api';
import { nxExport, recordsExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

/** 2,000 projects in 40 folders. All need `hub`, and each needs the one before it. */
const names = Array.from({ length: 2000 }, (_, at) => `p${at}`);
const dependencies = {
  hub: [],
  ...Object.fromEntries(names.map((name, at) => [name, ['hub', ...names.slice(Math.max(at - 1, 0), at)]])),
};
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

let project: TestProject;
beforeAll(async () => {
  const graph = nxExport(dependencies, (name) => (name === 'hub' ? 'hub' : `libs/g${name.slice(1) % 40}/${name}`));
  project = await projectWith({ graph, CODEOWNERS: '/libs/g1/ @one' });
});

test('the roll-up accounts for every target and every edge', async () => {
  const { nodes, edges, targetCount } = await project.call('GET graph');
  expect([nodes.length, targetCount]).toEqual([41, 2001]);
  expect(sum(edges.map(({ weight }) => weight)) + sum(nodes.map(({ edgesInside }) => edgesInside))).toBe(3999);
  expect(edges.filter(({ drawn }) => drawn).length).toBeLessThan(edges.length);
});

test('a group lists its targets, opens, and tells what is behind its edges', async () => {
  const group = (await project.call('GET graph')).nodes.find(({ name }) => name === 'libs/g1/');
  expect((await project.call('GET graph/members', { node: group.id })).total).toBe(50);
  const behind = await project.call('GET graph/edges', { fromNode: group.id, toNode: 't:hub' });
  expect([behind.total, behind.items[0]]).toEqual([50, { from: 'p1', to: 'hub', type: 'build', via: 'static' }]);
  const opened = (await project.call('GET graph', { open: [group.id] })).nodes.filter(
    ({ openedFrom }) => openedFrom === group.id,
  );
  expect(sum(opened.map(({ size }) => size))).toBe(50);
});

test("a hub's 2,000 dependents are a few groups", async () => {
  const dependents = (await project.call('GET graph', { focus: 'hub' })).nodes.filter(({ column }) => column === -1);
  expect([dependents.length, sum(dependents.map(({ size }) => size))]).toEqual([15, 2000]);
});

test('depth is set for each side, and what lies beyond or is hidden is counted', async () => {
  const { nodes, hidden } = await project.call('GET graph', {
    focus: 'p5',
    dependents: 2,
    dependencies: 1,
    hideHubs: true,
  });
  expect(Object.fromEntries(nodes.map(({ label, column }) => [label, column]))).toEqual({
    p7: -2,
    p6: -1,
    p5: 0,
    p4: 1,
  });
  expect(hidden).toEqual({ hubs: 1, beyondDepth: 1996, filtered: 0, generators: 0 });
  expect((await project.call('GET graph', { owner: '@one' })).hidden.filtered).toBe(1951);
});

test('a very long path is folded in its middle, and no path is an empty view', async () => {
  const { columns, targetCount } = await project.call('GET graph', { from: 'p1999', to: 'p0' });
  expect([columns.length, targetCount, columns[20].title]).toEqual([41, 2000, 'Steps 20 to 1979']);
  expect(await project.call('GET graph', { from: 'hub', to: 'p0' })).toMatchObject({ mode: 'why', nodes: [] });
});

test('groups and colours follow owners', async () => {
  const { nodes } = await project.call('GET graph', { group: 'owner', colour: 'owner' });
  expect(nodes.map(({ title, size, category }) => [title, size, category])).toEqual([
    ['(unowned)', 1951, '(unowned)'],
    ['@one', 50, '@one'],
  ]);
});

test('colour by result shows the last build, and a failure shows through its group', async () => {
  const own = await projectWith({
    query: example('bazel/query.xml'),
    green: example('bazel/bep-green.json.gz'),
    red: example('bazel/bep-compile-failure.json.gz'),
  });
  const view = { colour: 'result', nodes: 8 };
  const failed = (await own.call('GET graph', view)).nodes.filter(({ category }) => category === 'failure');
  expect(failed).toMatchObject([{ label: null }]);
  expect(await own.labels('GET graph/members', { ...view, node: failed[0].id })).toContain('//libraries/http:http');
});

test('Yocto opens on recipes, and the task edges are behind a recipe edge', async () => {
  const own = await projectWith({ dot: example('yocto/after/task-depends.dot.gz') });
  expect((await own.call('GET graph')).level).toBe('recipe');
  const { items } = await own.call('GET graph/edges', { focus: 'pixel++', fromNode: 't:pixel++', toNode: 't:squeeze' });
  expect(items[0]).toEqual({ from: 'pixel++', to: 'squeeze', type: 'build', via: 'DEPENDS' });
  expect(items).toContainEqual(
    expect.objectContaining({ from: 'pixel++:do_prepare_recipe_sysroot', to: 'squeeze:do_populate_sysroot' }),
  );
});

test('what builds something has a box, however many chores surround it', async () => {
  const chores = Array.from({ length: 200 }, (_, at) => [
    { record: 'target', label: `tidy-${at}`, kind: 'utility' },
    { record: 'edge', from: 'tidy', to: `tidy-${at}` },
  ]);
  const records = recordsExport([
    { record: 'graph', system: 'cmake' },
    ...Object.entries({ tidy: 'utility', uv: 'static_library', viewer: 'executable' }).map(([label, kind]) => ({
      record: 'target',
      label,
      kind,
    })),
    { record: 'edge', from: 'viewer', to: 'uv' },
    ...chores.flat(),
  ]);
  const { nodes } = await (await projectWith({ records })).call('GET graph');
  expect(nodes.map(({ label }) => label)).toEqual(expect.arrayContaining(['uv', 'viewer']));
  expect(nodes.length).toBeLessThan(10);
});
