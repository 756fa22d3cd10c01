/** A part's rows by column: from its pack as far as that has them, and the rest from the rows themselves. */
import { setImmediate } from 'node:timers/promises';
import { inBatches } from '@/lib/collections/collections';
import { SHAPE_FIELDS, type FileBlock, type Shape, type TargetBlock, type TargetColumns } from '../blocks';
import { NUMBERS_PER_FILE, unpackIds, unpackJson, unpackNumbers } from '../packing';
import { pool } from '../pool';
import { loadNames, selectByIds, startSelect } from './rows';

export interface GraphPart {
  system: string;
  packId: number | null;
  /** The ids of its rows, in label order. */
  members: number[];
}

const BLOCKS_AT_ONCE = 32;

export async function loadGraphParts(partIds: number[]): Promise<GraphPart[]> {
  const { rows } = await pool().query<{ system: string; packId: number | null; members: Buffer }>(
    'SELECT system, pack_id AS "packId", members FROM part WHERE id = ANY($1) AND system IS NOT NULL ORDER BY name DESC, id',
    [partIds],
  );
  return rows.map((part) => ({ ...part, members: unpackIds(part.members) }));
}

/** Prefetches blocks while the previous ones are in use, and yields to other requests between blocks. */
async function* selectPacked(packId: number | null, columns: string): AsyncGenerator<Buffer[]> {
  if (packId === null) return;
  const text = `SELECT ${columns} FROM pack_block WHERE pack_id = $1 AND position >= $2 ORDER BY position LIMIT $3`;
  const fetchFrom = (position: number): Promise<Buffer[][]> => startSelect(text, [packId, position, BLOCKS_AT_ONCE]);
  for (let from = 0, fetching = fetchFrom(0); ;) {
    const rows = await fetching;
    const isLast = rows.length < BLOCKS_AT_ONCE;
    if (!isLast) fetching = fetchFrom((from += BLOCKS_AT_ONCE));
    for (const row of rows) yield await setImmediate(row);
    if (isLast) return;
  }
}

/** Each block comes with the rows to take from it, since a pack may hold others too. */
export async function* loadTargetBlocks(
  projectId: number,
  { packId, members }: GraphPart,
): AsyncGenerator<[TargetBlock, isWanted: boolean[]]> {
  const missing = new Set(members);
  for await (const [targets, edges] of selectPacked(packId, 'targets, edges')) {
    const columns = unpackJson(targets!) as TargetColumns;
    yield [{ ...columns, edges: edges! }, columns.ids.map((id) => missing.delete(id))];
  }
  for await (const rows of selectByIds<TargetRow>(SELECT_TARGETS, projectId, missing)) {
    const block = {
      ids: rows.map((row) => row[0]),
      labelIds: rows.map((row) => row[1]),
      labels: rows.map((row) => row[2]),
      parentIds: rows.map((row) => row[3] ?? 0),
      shapeNumbers: [...rows.keys()],
      shapes: rows.map((row) => row[4]),
      edgeLengths: rows.map((row) => row[5].length),
      edges: Buffer.concat(rows.map((row) => row[5])),
    };
    yield [block, rows.map(() => true)];
  }
}

type TargetRow = [id: number, labelId: number, label: string, parentId: number | null, Shape, edges: Buffer];

const SELECT_TARGETS = `
  SELECT t.id, label_id, (SELECT text FROM name n WHERE n.project_id = $1 AND n.id = label_id), parent_id,
    json_build_object(${SHAPE_FIELDS.map(({ key, column }) => `'${key}', ${column}`).join()}), edges
  FROM target_row t WHERE project_id = $1 AND id = ANY($2::int[])`;

/** The blocks may hold files of rows that are not the part's. */
export async function* loadFileBlocks(projectId: number, { packId, members }: GraphPart): AsyncGenerator<FileBlock> {
  const missing = new Set(members);
  for await (const [files] of selectPacked(packId, 'files')) {
    const block = unpackJson(files!) as FileBlock;
    for (const id of [...block.rowIds, ...block.idsWithoutFiles]) missing.delete(id);
    yield block;
  }
  const statement = "SELECT id, files FROM target_row WHERE project_id = $1 AND id = ANY($2::int[]) AND files <> ''";
  for await (const rows of selectByIds<[number, Buffer]>(statement, projectId, missing)) {
    const files = rows.flatMap(([rowId, packed]) =>
      [...inBatches(unpackNumbers(packed), NUMBERS_PER_FILE)].map(([pathId, role, size, , digestId]) => {
        return { rowId, pathId: pathId!, role: role!, size: size! - 1, digestId: digestId! };
      }),
    );
    const names = await loadNames(projectId, new Set(files.flatMap(({ pathId, digestId }) => [pathId, digestId])));
    yield {
      rowIds: files.map(({ rowId }) => rowId),
      paths: files.map(({ pathId }) => names.get(pathId)!),
      roles: files.map(({ role }) => role),
      sizes: files.map(({ size }) => size),
      digests: files.map(({ digestId }) => names.get(digestId) ?? null),
      idsWithoutFiles: [],
    };
  }
}
