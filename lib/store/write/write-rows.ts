import type { AssembledTarget } from '@/lib/model/assembled';
import { SHAPE_FIELDS } from '../blocks';
import { packNumbers } from '../packing';
import type { Columns, Row } from './copy-format';
import type { Entry } from './entry';
import type { ProjectWriter } from './project-writer';

const COLUMN_TYPES = { text: 'text', 'optional text': 'text', flag: 'boolean', list: 'texts' } as const;

const TARGET_COLUMNS: Columns = {
  project_id: 'int',
  id: 'int',
  hash: 'bytes',
  label_id: 'int',
  parent_id: 'int',
  edges: 'bytes',
  files: 'bytes',
  attributes: 'text',
  ...Object.fromEntries(SHAPE_FIELDS.map(({ column, type }) => [column, COLUMN_TYPES[type]])),
};

/** Returns each entry its row: one that the project has, or else a new one. */
export async function writeRows(project: ProjectWriter, entries: Entry[]): Promise<void> {
  const stored = await findRows(project, entries);
  const added = entries.filter((entry) => !(entry.rowId = stored?.get(entry.hash) ?? 0));
  const names: string[] = [];
  for (const { target } of added) addNamesOfFiles(target, names);
  const nameIds = await project.intern(names);
  let used = 0;
  const takeNameId = (): number => nameIds[used++]!;
  const rows = added.map((entry) => {
    entry.rowId = project.takeRowId();
    return toRow(project.id, entry, packFiles(entry.target, takeNameId));
  });
  await project.copies.add('target_row', TARGET_COLUMNS, rows);
}

/** A row is looked up by its label, whose index also serves a target's history, and confirmed by its hash. */
async function findRows(project: ProjectWriter, entries: Entry[]): Promise<Map<string, number> | undefined> {
  const known = entries.filter(({ labelId }) => !project.isNewName(labelId));
  if (known.length === 0) return undefined;
  await project.copies.settle();
  const { rows } = await project.client.query<[string, number]>({
    text: `SELECT encode(hash, 'hex'), id FROM target_row
           WHERE project_id = $1 AND label_id = ANY($2::int[]) AND encode(hash, 'hex') = ANY($3::text[])`,
    values: [
      project.id,
      `{${known.map(({ labelId }) => labelId).join()}}`,
      `{${known.map(({ hash }) => hash).join()}}`,
    ],
    rowMode: 'array',
  });
  return new Map(rows);
}

function addNamesOfFiles({ files }: AssembledTarget, names: string[]): void {
  for (const { path, linksTo, digest } of files) {
    names.push(path);
    if (linksTo !== undefined) names.push(linksTo);
    if (digest !== undefined) names.push(digest);
  }
}

/** Takes the ids in the order in which `addNamesOfFiles` gave the names. */
function packFiles({ files }: AssembledTarget, takeNameId: () => number): Buffer {
  const numbers: number[] = [];
  const optionalId = (text: string | undefined): number => (text === undefined ? 0 : takeNameId());
  for (const { role, sizeBytes = -1, linksTo, digest } of files)
    numbers.push(takeNameId(), role === 'output' ? 1 : 0, sizeBytes + 1, optionalId(linksTo), optionalId(digest));
  return packNumbers(numbers);
}

function toRow(projectId: number, entry: Entry, files: Buffer): Row<Columns> {
  const row: Row<Columns> = {
    project_id: projectId,
    id: entry.rowId,
    hash: Buffer.from(entry.hash, 'hex'),
    label_id: entry.labelId,
    parent_id: entry.parentId || null,
    edges: entry.edges,
    files,
    attributes: entry.target.attributes,
  };
  for (const { column, key } of SHAPE_FIELDS) row[column] = entry.shape.fields[key];
  return row;
}
