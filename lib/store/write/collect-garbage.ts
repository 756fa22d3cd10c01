import { inBatches } from '@/lib/collections/collections';
import { NUMBERS_PER_FILE, unpackIds, unpackNumbers } from '../packing';
import type { ProjectWriter } from './project-writer';

const BATCH_ROWS = 20_000;

/**
 * Deletes the parts, packs, file chunks, target rows and names that no snapshot needs. Returns the number of target
 * rows deleted.
 */
export async function collectGarbage(project: ProjectWriter): Promise<number> {
  const { client, id } = project;
  const unused = await client.query(
    'DELETE FROM part WHERE project_id = $1 AND NOT EXISTS (SELECT FROM snapshot_part WHERE part_id = part.id)',
    [id],
  );
  if (unused.rowCount === 0) return 0;
  await client.query(
    'DELETE FROM pack WHERE project_id = $1 AND NOT EXISTS (SELECT FROM part WHERE pack_id = pack.id)',
    [id],
  );
  await deleteUnusedChunks(project);
  const liveRows = await markRows(project);
  const rowCount = await deleteUnmarked(project, 'target_row', liveRows);
  if (rowCount > 0) await deleteUnmarked(project, 'name', await markNames(project, liveRows));
  return rowCount;
}

async function deleteUnusedChunks({ client, id }: ProjectWriter): Promise<void> {
  const select = async (statement: string): Promise<number[]> =>
    (await client.query<{ id: number }>(statement, [id])).rows.map((row) => row.id);
  const unused = new Set(await select('SELECT id FROM file_chunk WHERE project_id = $1'));
  for (const partId of await select('SELECT id FROM part WHERE project_id = $1 AND file_chunks IS NOT NULL')) {
    const { rows } = await client.query<{ ids: Buffer }>('SELECT file_chunks AS ids FROM part WHERE id = $1', [partId]);
    for (const chunkId of unpackIds(rows[0]!.ids)) unused.delete(chunkId);
  }
  await client.query('DELETE FROM file_chunk WHERE id = ANY($1::int[])', [`{${[...unused].join()}}`]);
}

function* idsWhere(marks: Uint8Array, mark: 0 | 1): Generator<number> {
  for (let id = 1; id < marks.length; id++) if (marks[id] === mark) yield id;
}

async function markRows({ client, id, idBounds }: ProjectWriter): Promise<Uint8Array> {
  const marks = new Uint8Array(idBounds.rows);
  const parts = await client.query<{ id: number }>('SELECT id FROM part WHERE project_id = $1', [id]);
  for (const part of parts.rows) {
    const { rows } = await client.query<{ members: Buffer }>('SELECT members FROM part WHERE id = $1', [part.id]);
    for (const rowId of unpackIds(rows[0]!.members)) marks[rowId] = 1;
  }
  return marks;
}

async function markNames({ client, id, idBounds }: ProjectWriter, liveRows: Uint8Array): Promise<Uint8Array> {
  const marks = new Uint8Array(idBounds.names);
  for (const batch of inBatches(idsWhere(liveRows, 1), BATCH_ROWS)) {
    const { rows } = await client.query<[number, number | null, Buffer, Buffer]>({
      text: 'SELECT label_id, parent_id, edges, files FROM target_row WHERE project_id = $1 AND id = ANY($2::int[])',
      values: [id, `{${batch.join()}}`],
      rowMode: 'array',
    });
    for (const [labelId, parentId, edges, packedFiles] of rows) {
      marks[labelId] = marks[parentId ?? 0] = 1;
      for (const nameId of unpackNumbers(edges)) marks[nameId] = 1;
      const files = unpackNumbers(packedFiles);
      for (let at = 0; at < files.length; at += NUMBERS_PER_FILE)
        marks[files[at]!] = marks[files[at + 3]!] = marks[files[at + 4]!] = 1;
    }
  }
  return marks;
}

async function deleteUnmarked({ client, id }: ProjectWriter, table: string, marks: Uint8Array): Promise<number> {
  let count = 0;
  for (const batch of inBatches(idsWhere(marks, 0), BATCH_ROWS)) {
    const statement = `DELETE FROM ${table} WHERE project_id = $1 AND id = ANY($2::int[])`;
    count += (await client.query(statement, [id, `{${batch.join()}}`])).rowCount ?? 0;
  }
  return count;
}
