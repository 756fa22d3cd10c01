import { expect, test } from 'vitest';
import { projectWith } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';

test('a generated file or an absolute path among the sources gives a target no owner', async () => {
  const project = await projectWith({
    graph: recordsExport([
      { record: 'graph', system: 'x' },
      { record: 'file', label: 'generator', role: 'output', path: 'gen/table.c' },
      ...['app/main.c', 'gen/table.c', '/usr/include/stdio.h'].map((path) => ({
        record: 'file',
        label: 'app',
        role: 'source',
        path,
      })),
    ]),
    CODEOWNERS: '* @everyone\n/app/ @app\n/gen/ @tools\n',
  });
  expect((await project.call('GET owners', { label: 'app' })).owners).toEqual(['@app']);
});
