import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { TestProject } from '@/lib/testing/api';
import { createDatabase, queryOnce } from '@/lib/testing/databases';
import { nxExport } from '@/lib/testing/exports';
import { inChunks } from '@/lib/testing/read-files';
import { listTokens } from '../credentials';
import { readMigrations } from '../migrate';
import { pool } from '../pool';
import { writeBackup } from './backup';
import { restoreBackup } from './restore';

/** A backup of each released schema, beside what the API then answered for it. None of these is ever changed. */
const RELEASED = join(import.meta.dirname, 'fixtures');
const NAMES = readdirSync(RELEASED).flatMap((file) => /^(.*)\.backup\.gz$/.exec(file)?.[1] ?? []);
const released = (name: string) => readFileSync(join(RELEASED, `${name}.backup.gz`));

let database;
beforeAll(async () => {
  database = await createDatabase(inject('databaseUrl'));
  process.env.DATABASE_URL = database.url;
});
afterAll(async () => {
  await pool().end();
  await database.drop();
});

async function restore(bytes: Buffer, replaces = true) {
  // Ids start again with each restore, so nothing that was loaded before may be kept.
  delete globalThis[Symbol.for('buildatlas.cache')];
  await restoreBackup(
    database.url,
    Readable.from(inChunks(bytes, 777)),
    await readMigrations('prisma/migrations'),
    replaces,
  );
}

async function backUp() {
  const sink = new PassThrough();
  return (await Promise.all([buffer(sink), writeBackup(database.url, sink)]))[0];
}

test.each(NAMES)('the data of schema %s opens whole, and takes new imports', async (name) => {
  await restore(released(name));
  const { questions, tokens } = JSON.parse(String(gunzipSync(readFileSync(join(RELEASED, `${name}.answers.json.gz`)))));
  for (const { key, params, answer } of questions) {
    const text = await (await new TestProject(params.project).send(key, params)).text();
    const given =
      key === 'GET export'
        ? text
            .trim()
            .split('\n')
            .map((line) => JSON.parse(line))
        : JSON.parse(text);
    expect(given, `${key} ${JSON.stringify(params)}`).toMatchObject(answer);
  }
  expect(await listTokens()).toMatchObject(tokens);
  for (const project of [new TestProject(questions.at(-1).params.project), new TestProject()]) {
    const { snapshot } = await project.import({ graph: nxExport({ added: [] }) });
    expect(await project.labels('GET targets', { snapshot })).toEqual(['added']);
  }
});

test('what is restored gives the same backup again', async () => {
  await restore(released(NAMES.at(-1)));
  await new TestProject().import({ graph: nxExport({ 'a\n\\.\nb': ['\\.'], '\\.': [] }) });
  const first = await backUp();
  await restore(first);
  const linesOf = (bytes) => String(gunzipSync(bytes)).split('\n').sort().join('\n');
  expect(linesOf(await backUp()) === linesOf(first)).toBe(true);
});

test('a backup that is cut, damaged, too new or unwanted is refused, and changes nothing', async () => {
  const whole = released(NAMES.at(-1));
  await restore(whole);
  await new TestProject('only-here').import({ graph: nxExport({ a: [] }) });
  const text = String(gunzipSync(whole));
  for (const bytes of [
    whole.subarray(0, -3),
    whole.subarray(0, 3000),
    gzipSync(text.slice(0, -3)),
    Buffer.from('text'),
    gzipSync('{}\n'),
  ])
    await expect(restore(bytes)).rejects.toThrow('not a complete Buildatlas backup');
  await expect(restore(gzipSync(text.replace('0001_initial', '9999_later')))).rejects.toThrow(
    'from a newer Buildatlas',
  );
  await expect(restore(whole, false)).rejects.toThrow('--replace');
  expect(await queryOnce(database.url, "SELECT FROM project WHERE slug = 'only-here'")).toHaveLength(1);
});
