import { buildRecords, graphRecords } from '../lib/testing/exports';
import { dpkgFiles, savedImage, sha256 } from '../lib/testing/images';
import { expect, test } from './fixtures';

test('from a file to its instruction, its package and the target that built it', async ({
  page,
  cli,
  folder,
  project,
}) => {
  const history = [{ created_by: 'ADD root.tar /' }, { created_by: 'RUN /bin/sh -c dpkg -i server.deb # buildkit' }];
  const installed = {
    ...dpkgFiles({ shop: { Depends: 'server' }, server: { files: ['/usr/bin/server'] } }),
    'usr/bin/server': 'program',
  };
  folder.write({
    'image.tar': await savedImage([{ 'usr/bin/server': 'older' }, installed], { history }),
    'graph.jsonl': graphRecords({ server: [] }),
    'build.jsonl': buildRecords({ server: 'success' }, {}, [
      { record: 'output', path: 'out/server', label: 'server', digest: sha256('program') },
    ]),
    CODEOWNERS: '* @acme/web\n',
  });
  expect(cli(['import', 'image.tar', 'graph.jsonl', 'build.jsonl', 'CODEOWNERS']).status).toBe(0);
  expect(cli(['layers']).lines).toEqual([
    expect.stringMatching(/5 B wasted\tADD root/),
    expect.stringContaining('dpkg -i'),
  ]);
  expect(cli(['find-path', '/usr/bin/server', '--explain']).stdout).toMatch(/^file built by\tserver/m);

  await page.goto(`/p/${project}/image`);
  await expect(page.getByRole('table', { name: 'Layers' })).toContainText('ADD root.tar');
  await page.getByRole('button', { name: 'Waste' }).click();
  await page.getByRole('link', { name: '/usr/bin/server' }).click();
  const file = page.getByRole('region', { name: 'The file' });
  for (const text of ['dpkg -i server.deb', 'Hidden copies', 'It is needed by pkg:shop', 'server.c'])
    await expect(file).toContainText(text);
  const chain = page.getByRole('list', { name: 'Where it came from' });
  await expect(chain).toContainText(/Layer.*Package.*pkg:server.*Produced by.*server.*@acme\/web/);
  await chain.getByRole('link', { name: 'server', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('server');
});
