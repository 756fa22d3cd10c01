import { join } from 'node:path';
import { startScratchServer } from '../scripts/scratch-server.js';
import { examplePath, expect, test } from './fixtures';
import { load, targetCount } from './servers';

test('a backup of a running server is restored into another database, tokens and all', async ({
  cli,
  folder,
  database,
  serve,
}) => {
  const first = await startScratchServer();
  const file = join(folder.path, 'backup.gz');
  try {
    await load(first);
    expect(cli(['backup', file, '--data', join(folder.path, 'mistyped')]).stderr).toContain('There is no data in');
    expect(cli(['token', 'create', '--project', 'kept', '--name', 'ci', '--data', first.data]).status).toBe(0);
    expect(cli(['backup', file, '--data', first.data]).status).toBe(0);
    expect(cli(['restore', file, '--data', first.data])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in use'),
    });
    expect(await targetCount(first)).toBe(54);
    await first.stop();
    expect(cli(['restore', file, '--data', first.data]).stderr).toContain('--replace');
    expect(cli(['restore', file, '--data', first.data, '--replace']).status).toBe(0);
  } finally {
    await first.remove();
  }
  const env = { DATABASE_URL: database };
  expect(cli(['restore', file], { env }).status).toBe(0);
  expect(cli(['token', 'list'], { env }).stdout).toMatch(/^t\w+\tread\tkept\tnever\tci\n$/);
  expect(await targetCount(await serve())).toBe(54);
});

test('prune counts before it deletes, and delete takes an import or a project', ({ cli, project }) => {
  const send = (commit, ...flags) =>
    JSON.parse(
      cli(['import', examplePath('pants/peek.json'), '--commit', commit, '--branch', 'main', '--json', ...flags])
        .stdout,
    );
  send('aaaa', '--started-at', '2020-01-01T00:00:00Z');
  send('bbbb');
  const counts = '1 snapshot, 0 builds and 1 import';
  expect(cli(['prune', '--older-than', '30', '--dry-run']).lines).toEqual([`${project}: would delete ${counts}`]);
  expect(cli(['prune', '--older-than', '30']).lines).toEqual([`${project}: deleted ${counts}`]);
  expect(cli(['delete', 'import', send('cccc').id]).lines).toEqual([`${project}: deleted ${counts}`]);
  expect(cli(['delete', 'project', project]).lines).toEqual([`${project}: deleted ${counts}`]);
  expect(cli(['builds']).stderr).toContain('There is no project');
});

test('an import and its project are deleted on the Imports page, after a question', async ({
  page,
  baseURL,
  project,
}) => {
  await load({ url: baseURL }, project);
  await page.goto(`/p/${project}/imports`);
  await page.getByRole('button', { name: 'Delete this import' }).click();
  await page.getByRole('button', { name: 'Keep it' }).click();
  expect(await targetCount({ url: baseURL }, project)).toBe(54);
  await page.getByRole('button', { name: 'Delete this import' }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(page.getByText('Nothing has been imported yet')).toBeVisible();
  await page.getByRole('button', { name: 'Delete the project' }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(page.getByRole('link', { name: 'example-bazel' })).toBeVisible();
  await expect(page.getByRole('link', { name: project })).toHaveCount(0);
});
