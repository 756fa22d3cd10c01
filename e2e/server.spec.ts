import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, startScratchServer } from '../scripts/scratch-server.js';
import { examplePath, expect, test } from './fixtures';

const pidFileOf = (data: string) => join(data, 'postgres-18/postmaster.pid');
const postgresOf = (data: string) => parseInt(readFileSync(pidFileOf(data), 'utf8'));
const load = ({ url }) =>
  fetch(`${url}/api/v1/projects/kept/imports?filename=peek.json`, {
    method: 'POST',
    body: readFileSync(examplePath('pants/peek.json')),
  });
const targetCount = async ({ url }) => (await (await fetch(`${url}/api/v1/projects/kept/targets`)).json()).total;

test('keeps its data through Ctrl-C, a kill -9, and a kill -9 of PostgreSQL too', async ({ folder }) => {
  // The folder is private to whoever runs this, so as root it also proves that PostgreSQL can start behind one.
  const data = join(folder.path, 'data');
  let server = await startScratchServer({ data });
  try {
    expect((await load(server)).status).toBe(201);
    expect(await server.stop('SIGINT')).toBe(0);
    expect(existsSync(pidFileOf(data))).toBe(false);

    for (const killsPostgres of [false, true]) {
      server = await startScratchServer({ data });
      expect(await targetCount(server)).toBe(54);
      await server.stop('SIGKILL');
      if (killsPostgres) process.kill(postgresOf(data), 'SIGKILL');
    }
    server = await startScratchServer({ data });
    expect(await targetCount(server)).toBe(54);
  } finally {
    await server.stop();
  }
  expect(existsSync(pidFileOf(data))).toBe(false);
});

test('says in one line that a port or a data folder is in use, and leaves the first server alone', async ({
  folder,
}) => {
  const first = await startScratchServer();
  try {
    await load(first);
    const { port } = new URL(first.url);
    await expect(startScratchServer({ data: folder.path, args: ['--port', port] })).rejects.toMatchObject({
      exitCode: 1,
      message: `Port ${port} is in use. Stop what is listening there, or pass --port.`,
    });
    await expect(startScratchServer({ data: first.data })).rejects.toMatchObject({
      exitCode: 1,
      message: expect.stringMatching(/^The data folder .* is in use[^\n]*$/),
    });
    expect(await targetCount(first)).toBe(54);
  } finally {
    await first.remove();
  }
});

test('a second server shares the database through DATABASE_URL', async ({ folder }) => {
  const first = await startScratchServer();
  const port = readFileSync(pidFileOf(first.data), 'utf8').split('\n')[3];
  const DATABASE_URL = `postgresql://buildatlas:${readFileSync(join(first.data, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;
  const second = await startScratchServer({ data: join(folder.path, 'unused'), env: { DATABASE_URL } });
  try {
    await load(second);
    expect([await targetCount(first), existsSync(second.data)]).toEqual([54, false]);
  } finally {
    await second.stop();
    await first.remove();
  }
});

test('starts as an ordinary user', async ({ folder }) => {
  const nobody = { uid: 65534, gid: 65534, cwd: '/' };
  test.skip(process.getuid?.() !== 0, 'the other tests already run as one');
  test.skip(
    spawnSync(process.execPath, [CLI, '--version'], nobody).status !== 0,
    'the checkout is closed to other users',
  );
  chmodSync(folder.path, 0o777);
  const server = await startScratchServer({ data: join(folder.path, 'data'), spawnOptions: nobody });
  try {
    expect((await load(server)).status).toBe(201);
  } finally {
    expect(await server.stop()).toBe(0);
  }
});

test('open starts a server where none runs, imports, and opens the link', async ({ folder }) => {
  const { url, remove } = await startScratchServer();
  await remove();
  folder.write({ browser: `#!/bin/sh\necho "$1" > ${folder.path}/opened\n` });
  chmodSync(join(folder.path, 'browser'), 0o755);
  const args = [
    CLI,
    'open',
    examplePath('pants/peek.json'),
    '--url',
    url,
    '--project',
    'kept',
    '--data',
    join(folder.path, 'data'),
  ];
  const child = spawn(process.execPath, args, {
    env: { ...process.env, DATABASE_URL: '', BROWSER: join(folder.path, 'browser') },
  });
  const closed = once(child, 'close');
  try {
    await expect
      .poll(() => existsSync(join(folder.path, 'opened')) && readFileSync(join(folder.path, 'opened'), 'utf8'), {
        timeout: 60_000,
      })
      .toEqual(expect.stringContaining(`${url}/p/kept?snapshot=`));
    expect(await targetCount({ url })).toBe(54);
  } finally {
    child.kill('SIGINT');
    await closed;
  }
});
