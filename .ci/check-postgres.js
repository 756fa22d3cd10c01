/** Runs the database tests through PgBouncer on the PostgreSQL in the given folder, and then a server on each kind of DATABASE_URL. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { ROOT, runPackage } from '../scripts/run.js';
import { CLI, startScratchServer } from '../scripts/scratch-server.js';
import { startScratchPostgres } from './scratch-postgres.js';

const { directUrl, pooledUrl, password, certificate } = await startScratchPostgres(process.argv[2] ?? '');
runPackage('vitest', ['run', '--project', 'database'], { env: { DATABASE_URL: pooledUrl('test', 'postgres') } });

/** @type {(database: string, statement: string) => Promise<string[]>} Gives the first column. */
async function sql(database, statement) {
  const client = new pg.Client(directUrl('test', database));
  await client.connect();
  const { rows } = await client.query({ text: statement, rowMode: 'array' }).finally(() => client.end());
  return rows.map(([value]) => String(value));
}

/** @type {(url: string, work?: (api: string) => Promise<void>) => Promise<void>} */
async function serveOn(url, work) {
  const env = { DATABASE_URL: url, BUILDATLAS_READ_SECONDS: '5' };
  const server = await startScratchServer({ env });
  try {
    const api = `${server.url}/api/v1/projects/kept`;
    const startedAt = '2026-01-02T03:04:05.000Z';
    for (const file of ['pants/peek.json', 'bazel/bep-green.json.gz']) {
      const body = readFileSync(join(ROOT, 'examples', file));
      assert.ok((await fetch(`${api}/imports?startedAt=${startedAt}`, { method: 'POST', body })).ok);
    }
    const answers = await Promise.all(Array.from({ length: 20 }, async () => (await fetch(`${api}/targets`)).json()));
    assert.deepEqual(new Set(answers.map(({ total }) => total)), new Set([54]));
    assert.equal((await (await fetch(`${api}/builds`)).json()).items[0].startedAt, startedAt);
    execFileSync(process.execPath, [CLI, 'token', 'list'], { env: { ...process.env, ...env }, stdio: 'pipe' });
    await work?.(api);
  } finally {
    await server.remove();
  }
}

/** @type {(database: string) => Promise<string[]>} */
const schemasIn = (database) => sql(database, "SELECT schemaname FROM pg_tables WHERE tablename = 'project'");

/** @type {Record<string, (database: string) => Promise<void>>} */
const CASES = {
  async "PgBouncer, a role's own schema, and a statement that is cancelled"(database) {
    await sql(database, 'CREATE SCHEMA atlas AUTHORIZATION atlas');
    await serveOn(pooledUrl('atlas', database), async (api) => {
      const holder = new pg.Client(directUrl('test', database));
      await holder.connect();
      await holder.query('BEGIN; LOCK atlas.step');
      assert.equal((await fetch(`${api}/history/grid`)).status, 413);
      const waiting = "SELECT pid FROM pg_stat_activity WHERE wait_event_type = 'Lock'";
      for (let tries = 0; (await sql(database, waiting)).length > 0; await sleep(100)) assert.ok(tries++ < 100);
      await holder.end();
    });
    assert.deepEqual(await schemasIn(database), ['atlas']);
  },
  async 'a schema in the URL, beside options of its own, and a backup of it'(database) {
    const url = `${directUrl('atlas', database)}?schema=Build_data&options=-c%20work_mem%3D8MB`;
    await serveOn(url);
    const env = { ...process.env, DATABASE_URL: url };
    const line = `file=$(mktemp -u); "$0" "$1" backup "$file" && "$0" "$1" restore --replace "$file" && rm "$file"`;
    execFileSync('sh', ['-c', line, process.execPath, CLI], { env, stdio: 'pipe' });
    assert.deepEqual(await schemasIn(database), ['Build_data']);
    assert.deepEqual(await sql(database, 'SELECT slug FROM "Build_data".project'), ['kept']);
    await assert.rejects(serveOn(`${pooledUrl('atlas', database)}?schema=Build_data`), /ALTER ROLE/);
  },
  async 'a schema in the URL, where the data is in public already'(database) {
    await serveOn(directUrl('atlas', database));
    await serveOn(`${directUrl('atlas', database)}?schema=other`);
    assert.deepEqual(await schemasIn(database), ['public']);
  },
  async 'TLS with a private authority'(database) {
    const url = `${directUrl('atlas', database)}?sslmode=verify-full`;
    await assert.rejects(serveOn(url), /self-signed certificate.*sslrootcert/);
    await serveOn(`${url}&sslrootcert=${certificate}`, async () => {
      const statement = `SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE usename = 'atlas' AND datname = '${database}'`;
      assert.deepEqual(await sql(database, statement), ['true']);
    });
  },
  async "a failure names the database's own error"(database) {
    await assert.rejects(serveOn(directUrl('atlas', `${database}_not`)), /database "\w+" does not exist/);
    await assert.rejects(
      serveOn(directUrl('atlas', database).replace(password, 'wrong')),
      /password authentication failed/,
    );
  },
};

await sql('postgres', `CREATE ROLE atlas LOGIN PASSWORD '${password}'`);
for (const [at, [name, check]] of Object.entries(CASES).entries()) {
  await sql('postgres', `CREATE DATABASE case${at} OWNER atlas`);
  await check(`case${at}`);
  console.log(`ok    ${name}`);
}
// PgBouncer would keep this process running.
process.exit(0);
