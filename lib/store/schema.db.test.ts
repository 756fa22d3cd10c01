import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { projectWith, sql } from '@/lib/testing/api';
import { buildRecords } from '@/lib/testing/exports';
import { SAVED_TABLES, UNSAVED_TABLES } from './backup/layout';
import { migrate } from './migrate';

const TYPES = {
  Int: 'int4',
  String: 'text',
  Boolean: 'bool',
  Float: 'float8',
  Bytes: 'bytea',
  DateTime: 'timestamptz',
  Json: 'jsonb',
};

/** The columns and indexes that schema.prisma describes, as lines of text. */
function describeSchemaFile() {
  const lines = [];
  for (const [, body] of readFileSync('prisma/schema.prisma', 'utf8').matchAll(/^model \w+ \{([^]*?)^\}/gm)) {
    const table = /@@map\("(\w+)"\)/.exec(body)[1];
    const columnOf = {};
    for (const [, field, type, mark, rest] of body.matchAll(/^ +(\w+) +(\w+)(\?|\[\])?(.*)/gm)) {
      if (!TYPES[type]) continue;
      const column = (columnOf[field] = /@map\("(\w+)"\)/.exec(rest)?.[1] ?? field);
      lines.push(
        `${table}.${column} ${mark === '[]' ? '_' : ''}${/@db\.(Json|Uuid)\b/.exec(rest)?.[1].toLowerCase() ?? TYPES[type]} ${mark === '?' ? 'YES' : 'NO'}`,
      );
      if (/@id|@unique/.test(rest)) lines.push(`${table} unique ${column}`);
    }
    for (const [, kind, fields] of body.matchAll(/@@(id|unique|index)\(\[(.*)\]\)/g)) {
      lines.push(
        `${table} ${kind === 'index' ? 'index' : 'unique'} ${fields
          .split(', ')
          .map((field) => columnOf[field])
          .join(', ')}`,
      );
    }
  }
  return lines.sort();
}

test('schema.prisma describes the migrated database', async () => {
  const columns = await sql(`SELECT table_name || '.' || column_name || ' ' || udt_name || ' ' || is_nullable AS line
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> 'buildatlas_migration'`);
  const indexes = await sql(
    "SELECT tablename, indexdef FROM pg_indexes WHERE schemaname = 'public' AND tablename <> 'buildatlas_migration'",
  );
  const indexLines = indexes.map(
    ({ tablename, indexdef }) =>
      `${tablename} ${indexdef.includes('UNIQUE') ? 'unique' : 'index'} ${/\((.*)\)/.exec(indexdef)[1].replaceAll('"', '')}`,
  );
  expect([...columns.map(({ line }) => line), ...indexLines].sort()).toEqual(describeSchemaFile());
});

test('each table is either saved by a backup or known not to be', async () => {
  const tables = await sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  expect(tables.map(({ tablename }) => tablename).sort()).toEqual([...SAVED_TABLES, ...UNSAVED_TABLES].sort());
});

test('steps and tests go with their build, also when the project is deleted', async () => {
  const project = await projectWith({
    build: buildRecords({ a: 'success' }, {}, [{ record: 'test', label: 'a', outcome: 'passed' }]),
  });
  const [{ number }] = await sql('SELECT number FROM build JOIN project p ON p.id = project_id WHERE slug = $1', [
    project.slug,
  ]);
  const count = async (table) => (await sql(`SELECT FROM ${table} WHERE build_number = $1`, [number])).length;
  expect(Math.min(await count('step'), await count('test'))).toBeGreaterThan(0);
  await project.call('DELETE /projects/{project}');
  expect([await count('step'), await count('test')]).toEqual([0, 0]);
});

function copyOfMigrations() {
  const folder = mkdtempSync(join(tmpdir(), 'buildatlas-migrations-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('prisma/migrations', folder, { recursive: true });
  return folder;
}

test('a database from a newer release, or an edited migration, is refused', async () => {
  const folder = copyOfMigrations();
  writeFileSync(join(folder, '0001_initial/migration.sql'), 'SELECT 1');
  await expect(migrate(process.env.DATABASE_URL, folder)).rejects.toThrow('0001_initial was edited');
  rmSync(join(folder, '0001_initial'), { recursive: true });
  await expect(migrate(process.env.DATABASE_URL, folder)).rejects.toThrow('from a newer Buildatlas');
});

test('a migration that fails leaves nothing behind', async () => {
  const folder = copyOfMigrations();
  mkdirSync(join(folder, '9999_broken'));
  writeFileSync(join(folder, '9999_broken/migration.sql'), 'CREATE TABLE half_done (a int); SELECT 1 / 0');
  await expect(migrate(process.env.DATABASE_URL, folder)).rejects.toThrow('division by zero');
  expect(await sql("SELECT to_regclass('half_done') AS found")).toEqual([{ found: null }]);
});
