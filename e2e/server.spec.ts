import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, startScratchServer } from '../scripts/scratch-server.js';
import { examplePath, expect, test } from './fixtures';
import { load, pidFileOf, postgresOf, targetCount } from './servers';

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
