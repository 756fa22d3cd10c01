import { beforeAll, expect, test } from 'vitest';
import { projectWith, type TestProject } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';

const target = (label, folder, more = {}) => ({ record: 'target', label, kind: 'lib', folder, ...more });
const library = (name, version) => target(`${name}@${version}`, '', { external: true, library: name, version });
const EDGES = [
  ['//app:app', '//core:core'],
  ['//core:core', '//core/io:io'],
  ['//core:core', 'zod@3.0.0'],
  ['//corel:draw', 'zod@4.0.0'],
  ['//corel:draw', '@ext//net:net'],
  ['//top:top', '//app:app'],
  ['//top:top', 'own@1.0.0'],
];

let project: TestProject;
beforeAll(async () => {
  const records = [
    { record: 'graph', system: 'x' },
    ...['app:app', 'core:core', 'core/io:io', 'corel:draw', 'top:top'].map((name) =>
      target(`//${name}`, name.split(':')[0]),
    ),
    target('@ext//net:net', '', { external: true }),
    target('own@1.0.0', 'crates/mine', { version: '1.0.0' }),
    ...[library('zod', '3.0.0'), library('zod', '4.0.0'), library('app', '9.0.0')],
    ...EDGES.map(([from, to]) => ({ record: 'edge', from, to })),
    { record: 'file', label: '//core:core', path: 'core/a.c', role: 'source' },
    { record: 'file', label: '//app:app', path: 'out/app.bin', role: 'output' },
  ];
  project = await projectWith({ 'graph.jsonl': recordsExport(records) });
});

const ABOVE_CORE = { '//app:app': 1, '//top:top': 2 };
const OF_SOURCE = { '//core:core': 1, '//app:app': 2, '//top:top': 3 };

test.for([
  ['zod', 'library', { '//core:core': 1, '//corel:draw': 1, '//app:app': 2, '//top:top': 3 }],
  ['app', 'target', { '//top:top': 1 }],
  ['own', 'target', { '//top:top': 1 }],
  ['core/a.c', 'source', OF_SOURCE],
  ['./core/a.c', 'source', OF_SOURCE],
  ['//core:a.c', 'source', OF_SOURCE],
  ['core/*.c', 'source', OF_SOURCE],
  ['out/app.bin', 'output', { '//top:top': 1 }],
  ['//core/...', 'pattern', ABOVE_CORE],
  ['//core/...:all', 'pattern', ABOVE_CORE],
  ['./core/...', 'pattern', ABOVE_CORE],
  ['core::', 'pattern', ABOVE_CORE],
  ['//core/io:all', 'pattern', { '//core:core': 1, '//app:app': 2, '//top:top': 3 }],
  ['@ext//...', 'pattern', { '//corel:draw': 1 }],
  ['zod@4*', 'pattern', { '//corel:draw': 1 }],
  ['//...', 'pattern', {}],
])('rdeps takes %s for a %s', async ([of, type, distances]) => {
  const { items, subject } = await project.call('GET rdeps', { of });
  expect(subject.type).toBe(type);
  expect(Object.fromEntries(items.map(({ label, distance }) => [label, distance]))).toEqual(distances);
});

test('the direct dependents of a source are the targets that list it', async () => {
  expect((await project.call('GET rdeps', { of: 'core/a.c', depth: 1 })).items).toMatchObject([
    { label: '//core:core', through: 'core/a.c', edge: 'source' },
  ]);
  expect(await project.labels('GET rdeps', { of: 'core/a.c', depth: 0 })).toEqual([]);
  const { items } = await project.call('GET breakdown', { of: 'core/a.c', direction: 'rdeps', by: 'kind' });
  expect(items).toEqual([{ group: 'lib', direct: 1, transitive: 3 }]);
});

test('deps and path take the same names', async () => {
  expect(await project.labels('GET deps', { of: '//core/...' })).toEqual(['zod@3.0.0']);
  const { path } = await project.call('GET path', { from: '//app/...', to: 'zod' });
  expect(path.map(({ label }) => label)).toEqual(['//app:app', '//core:core', 'zod@3.0.0']);
  expect(await project.call('GET path', { from: 'zod', to: '//core/...' })).toEqual({ path: null });
});

test.for(['zodd', '//cor/...', 'core/b.c', '*.rs'])('%s names nothing, and is refused', async (of) => {
  await expect(project.call('GET rdeps', { of })).rejects.toMatchObject({ status: 404, code: 'unknown_label' });
});
