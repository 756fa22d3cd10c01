import { expect, test } from 'vitest';
import { projectWith } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';

const graphWith = (fields) => ({
  graph: recordsExport([
    { record: 'graph', system: 'x' },
    {
      record: 'file',
      label: 'app',
      role: 'output',
      path: 'out/app',
      sizeBytes: 1,
      linksTo: 'a',
      digest: 'aa',
      ...fields,
    },
  ]),
});

test.each([{ sizeBytes: 2 }, { linksTo: 'b' }, { digest: 'bb' }, { role: 'source' }])(
  'a file that differs only in %o is stored again',
  async (fields) => {
    const project = await projectWith(graphWith({}));
    await project.import(graphWith(fields));
    const records = (await (await project.send('GET export')).text())
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(records.find(({ record }) => record === 'file')).toMatchObject(fields);
  },
);
