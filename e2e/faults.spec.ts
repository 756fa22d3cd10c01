import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { request } from 'node:http';
import pg from 'pg';
import { queryOnce } from '../lib/testing/databases';
import { CLI, startScratchServer } from '../scripts/scratch-server.js';
import { expect, test } from './fixtures';
import { embeddedUrlOf, load, PEEK, postgresOf, targetCount } from './servers';

/** Starts an import, and holds it just before its last write, with all its other rows written. */
async function holdImport(server, database: string, headers = {}) {
  const blocker = new pg.Client(database).on('error', () => undefined);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK TABLE import IN SHARE MODE');
  const answer = load(server, 'held', headers).catch(() => undefined);
  const waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  await expect.poll(() => queryOnce(database, waiting)).toHaveLength(1);
  return { answer, release: () => blocker.end() };
}

/** The files of uploads that the server has open. They have no names, so only Linux can show them. */
function spoolsOf(server) {
  const folder = `/proc/${server.process.pid}/fd`;
  const open = existsSync(folder) ? readdirSync(folder).filter((fd) => existsSync(`${folder}/${fd}`)) : [];
  return open.filter((fd) => /buildatlas-[\da-f-]{36}/.test(readlinkSync(`${folder}/${fd}`)));
}

/** An upload that has begun and does not go on. */
async function stallUpload(server) {
  const upload = request(`${server.url}/api/v1/projects/stalled/imports`, { method: 'POST' }).on(
    'error',
    () => undefined,
  );
  upload.write(PEEK.subarray(0, 5000));
  await expect.poll(() => openImportsOf(server)).toBe(1);
  return upload;
}

async function openImportsOf({ url }) {
  return Number(/^buildatlas_open_imports (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())[1]);
}

const projectsOf = async ({ url }) =>
  (await (await fetch(`${url}/api/v1/projects`)).json()).items?.map(({ slug }) => slug);

test('a kill -9 during an import leaves nothing of it, and loses no import before it', async ({
  serve,
  database,
  folder,
}) => {
  const env = { TMPDIR: folder.path };
  const killed = await serve({ env });
  expect((await load(killed)).status).toBe(201);
  const { answer, release } = await holdImport(killed, database, { prefer: 'respond-async' });
  expect(await projectsOf(killed)).toEqual(['kept']);
  await killed.stop('SIGKILL');
  await release();
  expect(readdirSync(folder.path)).toEqual([]);

  const server = await serve({ env });
  expect([await projectsOf(server), await targetCount(server)]).toEqual([['kept'], 54]);
  expect(await queryOnce(database, 'SELECT FROM target_row')).toHaveLength(54);
  await queryOnce(database, "UPDATE import_job SET updated_at = updated_at - interval '2 minutes'");
  const status = await (await fetch(server.url + (await answer).headers.get('location'))).json();
  expect(status).toMatchObject({ state: 'failed', error: { message: expect.stringContaining('Send it again') } });
  expect([(await load(server, 'held')).status, await targetCount(server, 'held')]).toEqual([201, 54]);
});

test('PostgreSQL going away during an import is a 503, and the server recovers unaided', async () => {
  const server = await startScratchServer();
  try {
    await load(server);
    // A fast shutdown, and then a crash.
    for (const signal of ['SIGINT', 'SIGQUIT']) {
      const { answer } = await holdImport(server, embeddedUrlOf(server.data));
      process.kill(postgresOf(server.data), signal);
      const { status, headers } = await answer;
      expect([status, headers.get('retry-after')]).toEqual([503, '2']);
      await expect.poll(() => projectsOf(server)).toEqual(['kept']);
    }
    expect([await targetCount(server), (await load(server, 'held')).status]).toEqual([54, 201]);
    expect(server.output()).not.toContain('"fault"');
    await expect(startScratchServer({ data: server.data })).rejects.toThrow('is in use');
  } finally {
    await server.remove();
  }
});

test('a client that goes away in mid-upload leaves no file, no project and no taken place', async ({ serve }) => {
  const server = await serve();
  const upload = await stallUpload(server);
  if (process.platform === 'linux') await expect.poll(() => spoolsOf(server)).toHaveLength(1);
  upload.destroy();
  await expect.poll(() => openImportsOf(server)).toBe(0);
  expect([spoolsOf(server), await projectsOf(server)]).toEqual([[], []]);
});

test('the command line waits for a busy server, and hears a refusal that comes in mid-upload', async ({
  serve,
  cli,
}) => {
  const server = await serve({ env: { BUILDATLAS_MAX_IMPORTS: '1', BUILDATLAS_MAX_UPLOAD_MB: '20' } });
  const upload = await stallUpload(server);
  const child = spawn(process.execPath, [CLI, 'import', '-', '--url', server.url, '--project', 'kept']);
  child.stdin.end(String(PEEK).padEnd(15 * 2 ** 20));
  expect(String(await once(child.stderr, 'data'))).toMatch(/BUILDATLAS_MAX_IMPORTS.*Waiting 5 s/);
  upload.destroy();
  expect([(await once(child, 'close'))[0], await targetCount(server)]).toEqual([0, 54]);

  expect(cli(['import', '-', '--url', server.url], { input: ' '.repeat(60 * 2 ** 20) })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('BUILDATLAS_MAX_UPLOAD_MB'),
  });
});

test('two servers migrate one empty database together, and store the same import once', async ({ serve, database }) => {
  const servers = await Promise.all([serve(), serve()]);
  const answers = await Promise.all(
    ['a', 'b', 'c'].flatMap((project) => servers.map((server) => load(server, project))),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 201, 201, 201]);
  expect(await queryOnce(database, 'SELECT FROM snapshot')).toHaveLength(3);
  for (const server of servers) expect(await targetCount(server, 'b')).toBe(54);
});
