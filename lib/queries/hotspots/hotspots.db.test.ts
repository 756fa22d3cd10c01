import { expect, test } from 'vitest';
import { projectWith } from '@/lib/testing/api';
import { buildRecords, graphRecords, recordsExport } from '@/lib/testing/exports';

const GRAPH = graphRecords({
  cli: ['app'],
  app: ['core', 'tools', 'base'],
  core: ['base'],
  tools: ['base', 'big'],
  base: [],
  big: [],
});

/** Oldest first, a day apart, and the last is the snapshot's. */
async function projectAfter(...changes: (string[] | undefined)[]) {
  const project = await projectWith(
    { graph: GRAPH, CODEOWNERS: '/big.c @heavy\n' },
    { commit: `c${changes.length - 1}` },
  );
  const commits = changes.map((paths, at) => ({
    id: `c${at}`,
    parents: at === 0 ? [] : [`c${at - 1}`],
    time: new Date(Date.UTC(2026, 0, at + 1)).toISOString(),
    paths,
  }));
  await project.call('POST commits', { commits });
  return project;
}

const timed = (times, fields = {}) => ({
  build: buildRecords(
    {},
    {},
    Object.entries(times).map(([label, durationMs]) => ({
      record: 'step',
      label,
      outcome: 'success',
      durationMs,
      ...fields,
    })),
  ),
});

test('without times, targets are counted, and the answer says so', async () => {
  const project = await projectAfter(['base.c'], ['big.c', 'big.def'], undefined, ['big.c', 'README']);
  expect(await project.call('GET hotspots')).toMatchObject({
    items: [
      { label: 'big', changes: 2, dependents: 3, cost: 8, costMs: null },
      { label: 'base', changes: 1, dependents: 4, cost: 5, costMs: null },
    ],
    basis: 'targets',
    commitCount: 4,
    uncounted: { unknown: 1 },
    owners: [{ owner: '@heavy', cost: 8 }, { cost: 5 }],
  });
  expect(await project.labels('GET hotspots', { days: 2 })).toEqual(['big']);
  expect(await project.labels('GET hotspots', { owner: ['@heavy'] })).toEqual(['big']);
});

test('times are medians of the runs that no cache served, and may turn the ranking', async () => {
  const project = await projectAfter(['base.c'], ['big.c'], ['big.c']);
  for (const core of [900, 1000, 5000]) await project.import(timed({ core, app: 10, big: 100 }));
  await project.import(timed({ core: 1, app: 1 }, { cached: true }));
  const { items, ...rest } = await project.call('GET hotspots');
  expect(items.map(({ label, costMs }) => [label, costMs])).toEqual([
    ['base', 1010],
    ['big', 220],
  ]);
  expect(rest).toMatchObject({ basis: 'time', timedCount: 3, targetCount: 6 });
  expect(await project.labels('GET hotspots', { by: 'targets' })).toEqual(['big', 'base']);
});

test('a cut frees only what no other path reaches, and the best cuts agree with it', async () => {
  const project = await projectAfter(['base.c'], ['big.c'], ['big.c']);
  await project.import(timed({ cli: 1, app: 10, tools: 100, big: 1000 }));
  const cut = await project.call('GET cut', { from: 'app', to: 'tools' });
  expect(cut).toMatchObject({
    items: [{ label: 'tools' }, { label: 'big', changes: 2 }],
    cleanBuildMs: 1100,
    cost: 4,
    costMs: 22,
  });
  expect(await project.call('GET cut', { from: 'app', to: 'base' })).toMatchObject({
    total: 0,
    costMs: 0,
    stillThrough: ['app', 'core', 'base'],
  });
  await expect(project.call('GET cut', { from: 'cli', to: 'big' })).rejects.toThrow('does not depend directly');

  const { items } = await project.call('GET cuts');
  expect(items[0]).toMatchObject({ from: 'tools', to: 'big', costMs: 222 });
  for (const { from, to, cost, costMs } of items)
    expect(await project.call('GET cut', { from, to })).toMatchObject({ cost, costMs });
});

test('without commits nothing is ranked', async () => {
  expect(await (await projectWith({ graph: GRAPH })).call('GET hotspots')).toMatchObject({ total: 0, commitCount: 0 });
});

test("a file that defines several targets is counted apart, and a test's own edge is no cut", async () => {
  const graph = recordsExport([
    { record: 'graph', system: 'x' },
    { record: 'target', label: 'lib', definedIn: 'BUILD' },
    { record: 'target', label: 'lib_test', definedIn: 'BUILD', test: true },
    { record: 'file', label: 'lib', role: 'source', path: 'lib.c' },
    { record: 'edge', from: 'lib_test', to: 'lib' },
  ]);
  const project = await projectWith({ graph }, { commit: 'b' });
  await project.call('POST commits', {
    commits: [
      { id: 'a', parents: [], paths: ['BUILD'] },
      { id: 'b', parents: ['a'], paths: ['lib.c'] },
    ],
  });
  expect(await project.call('GET hotspots')).toMatchObject({
    items: [{ label: 'lib', changes: 1 }],
    uncounted: { definitions: 1 },
  });
  expect((await project.call('GET cuts')).items).toEqual([]);
});
