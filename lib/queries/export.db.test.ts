import { expect, test } from 'vitest';
import { projectWith, TestProject } from '@/lib/testing/api';
import { docExample } from '@/lib/testing/docs';
import { recordsExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

test("the manual's records give a graph, files and a build", async () => {
  const project = await projectWith({ records: docExample('records.md', 'jsonl') });
  expect(await project.labels('GET rdeps', { of: 'zlib@1.3' })).toEqual(['app']);
  expect(await project.labels('GET producers', { path: 'out/app' })).toEqual(['app']);
  const [{ id, outcome }] = (await project.call('GET builds')).items;
  expect(outcome).toBe('failure');
  expect((await project.call('GET builds/{id}/causes', { id })).items).toMatchObject([
    { target: 'app', problems: [{ file: 'app/main.c', line: 4 }] },
  ]);
});

test('an export holds the owners and rules too, and imports to the same snapshot', async () => {
  const names = ['query.xml', 'CODEOWNERS', 'buildatlas.rules.yaml'];
  const first = await projectWith(Object.fromEntries(names.map((name) => [name, example(`bazel/${name}`)])));
  const exported = await (await first.send('GET export')).text();
  const second = await projectWith({ exported });
  expect(await (await second.send('GET export')).text()).toBe(exported);
  const violations = await first.call('GET violations');
  expect(violations.items[0].owners).toEqual(['@acme/platform']);
  expect((await second.call('GET rules')).items.map(({ name }) => name)).toContain('services-stand-alone');
  expect((await second.call('GET violations')).items).toEqual(violations.items);
});

test.each([
  [recordsExport([{ record: 'target', label: 'a' }]), 'line 2: a "target" record needs a "graph" record'],
  ['{"record":"buildatlas","version":1}\n{"record":"graph","system":"x"}', 'truncated'],
])('faulty records are refused with their place', async (records, message) => {
  await expect(new TestProject().import({ records })).rejects.toThrow(message);
});

test('the root option takes the folder of the checkout off absolute paths', async () => {
  const records = recordsExport([
    { record: 'graph', system: 'x' },
    { record: 'target', label: 'a' },
    { record: 'file', label: 'a', role: 'source', path: '/ci/job/src/a.c' },
  ]);
  const project = await projectWith({ records }, { root: '/ci/job' });
  expect((await project.call('GET files')).items).toMatchObject([{ path: 'src/a.c' }]);
});
