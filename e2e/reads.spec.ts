import { get } from 'node:http';
import pg from 'pg';
import { queryOnce } from '../lib/testing/databases';
import { recordsExport } from '../lib/testing/exports';
import { expect, test } from './fixtures';
import { load, targetCount } from './servers';

const post = (url, body) => fetch(url, { method: 'POST', body });

async function threadsOf({ url }) {
  const text = await (await fetch(`${url}/metrics`)).text();
  const [busy, idle] = ['busy', 'idle'].map((state) =>
    Number(text.split(`threads{state="${state}"} `)[1].split('\n')[0]),
  );
  return { busy, idle };
}

/** Any read of the table then waits in PostgreSQL, until `work` is done. */
async function whileLocked(database, table, work) {
  const holder = new pg.Client(database);
  await holder.connect();
  try {
    await holder.query(`BEGIN; LOCK ${table}`);
    await work();
  } finally {
    await holder.end();
  }
}

async function countSessions(database, condition) {
  const statement = `SELECT count(*)::int FROM pg_stat_activity WHERE datname = current_database() AND ${condition}`;
  return (await queryOnce(database, statement))[0].count;
}
const countWaiting = (database) => countSessions(database, "wait_event_type = 'Lock'");

async function loadLog({ url }, lineCount) {
  const lines = Array.from(
    { length: lineCount },
    (_, at) => `line ${at + 1} of a log that is long enough to fill a socket`,
  );
  const { builds } = await (await post(`${url}/api/v1/projects/logs/imports?format=log`, lines.join('\n'))).json();
  return `${url}/api/v1/projects/logs/builds/${builds[0]}/log`;
}

test('a read whose caller leaves is stopped in PostgreSQL too, and others are answered meanwhile', async ({
  serve,
  database,
}) => {
  const server = await serve();
  await load(server);
  const log = await loadLog(server, 10);
  await whileLocked(database, 'log_chunk', async () => {
    const caller = new AbortController();
    const asked = fetch(log, caller).catch((error) => error.name);
    await expect.poll(() => countWaiting(database)).toBe(1);
    expect(await targetCount(server)).toBe(54);
    expect((await fetch(`${server.url}/api/v1/projects/kept/violations`)).status).toBe(200);
    caller.abort();
    expect(await asked).toBe('AbortError');
    await expect.poll(() => countWaiting(database)).toBe(0);
    expect(await threadsOf(server)).toMatchObject({ busy: 0 });
  });
  expect((await (await fetch(log)).json()).total).toBe(10);
});

test('a read past the time limit is refused by name, and its statement is cancelled', async ({ serve, database }) => {
  const server = await serve({ env: { BUILDATLAS_READ_SECONDS: '5' } });
  const log = await loadLog(server, 10);
  await whileLocked(database, 'log_chunk', async () => {
    const response = await fetch(log);
    expect([response.status, (await response.json()).error.message]).toEqual([
      413,
      expect.stringMatching(/5 seconds.*BUILDATLAS_READ_SECONDS/),
    ]);
    await expect.poll(() => countWaiting(database)).toBe(0);
  });
  expect((await fetch(log)).status).toBe(200);
});

test('a read past its memory is refused by name, and the server goes on', async ({ serve }) => {
  const server = await serve({ env: { BUILDATLAS_READ_MB: '96' } });
  await load(server);
  const targets = Array.from({ length: 250_000 }, (_, at) => ({
    record: 'target',
    label: `${'long/'.repeat(80)}${at}`,
  }));
  await post(
    `${server.url}/api/v1/projects/large/imports`,
    recordsExport([{ record: 'graph', system: 'x' }, ...targets]),
  );
  const response = await fetch(`${server.url}/api/v1/projects/large/search?q=long`);
  expect([response.status, (await response.json()).error.message]).toEqual([
    413,
    expect.stringMatching(/96 MB.*BUILDATLAS_READ_MB/),
  ]);
  expect(await targetCount(server)).toBe(54);
});

test('downloads that are left half-way, or lose their database, leave no thread busy and no connection in use', async ({
  serve,
  database,
}) => {
  const server = await serve();
  const csv = `${await loadLog(server, 450_000)}?format=csv`;
  const start = () => new Promise((resolve) => get(csv, { agent: false }, resolve));
  for (let count = 0; count < 6; count++) (await start()).destroy();

  const paused = await start();
  // They hold no thread while they wait for their callers.
  const others = await Promise.all([start(), start()]);
  expect((await fetch(`${server.url}/api/v1/projects/logs/history/flaky`)).status).toBe(200);
  for (const other of others) other.destroy();
  await expect.poll(() => threadsOf(server)).toMatchObject({ busy: 0 });
  await whileLocked(database, 'log_chunk', async () => {
    const ended = new Promise((resolve) =>
      paused
        .on('error', () => resolve('broken'))
        .on('end', () => resolve('whole'))
        .resume(),
    );
    await expect.poll(() => countWaiting(database)).toBe(1);
    await queryOnce(
      database,
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND state <> 'idle in transaction' AND pid <> pg_backend_pid()",
    );
    expect(await ended).toBe('broken');
  });

  expect((await (await fetch(csv)).text()).split('\r\n')).toHaveLength(450_002);
  const { busy, idle } = await threadsOf(server);
  expect([busy, idle <= 4]).toEqual([0, true]);
  expect(
    await countSessions(database, "state <> 'idle' AND backend_type = 'client backend' AND pid <> pg_backend_pid()"),
  ).toBe(0);
});
