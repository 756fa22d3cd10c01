import { deflateRawSync } from 'node:zlib';
import { getOrCreate } from '@/lib/collections/collections';
import type { FileBlock, Shape, TargetColumns } from '../blocks';
import { storable } from '../packing';
import type { Entry } from './entry';
import type { ProjectWriter } from './project-writer';

const BLOCK_COLUMNS = {
  pack_id: 'int',
  position: 'int',
  targets: 'bytes',
  edges: 'bytes',
  files: 'bytes',
  hashes: 'bytes',
} as const;

export type PackedBlock = Record<'targets' | 'edges' | 'files' | 'hashes', Buffer>;

export function packBlock(entries: Entry[]): PackedBlock {
  const shapes: Shape[] = [];
  const numbers = new Map<string, number>();
  const shapeNumbers = entries.map(({ shape }) =>
    getOrCreate(numbers, shape.hash, () => shapes.push(shape.fields) - 1),
  );
  const targets: TargetColumns = {
    ids: entries.map(({ rowId }) => rowId),
    labelIds: entries.map(({ labelId }) => labelId),
    labels: entries.map(({ target }) => target.label),
    parentIds: entries.map(({ parentId }) => parentId),
    shapeNumbers,
    shapes,
    edgeLengths: entries.map(({ edges }) => edges.length),
  };
  const files: FileBlock = { rowIds: [], paths: [], roles: [], sizes: [], digests: [], idsWithoutFiles: [] };
  for (const { rowId, target } of entries) {
    if (target.files.length === 0) files.idsWithoutFiles.push(rowId);
    for (const { path, role, sizeBytes = -1, digest = null } of target.files) {
      files.rowIds.push(rowId);
      files.paths.push(path);
      files.roles.push(role === 'output' ? 1 : 0);
      files.sizes.push(sizeBytes);
      files.digests.push(digest);
    }
  }
  return {
    targets: packColumns(targets),
    edges: Buffer.concat(entries.map(({ edges }) => edges)),
    files: packColumns(files),
    hashes: Buffer.from(entries.map(({ hash }) => hash).join(''), 'hex'),
  };
}

/** Keeps the texts as the rows store them. JSON escapes whatever PostgreSQL cannot hold with `\u`. */
function packColumns(columns: object): Buffer {
  const json = JSON.stringify(columns);
  const asStored = (_: string, value: unknown): unknown => (typeof value === 'string' ? storable(value) : value);
  return deflateRawSync(json.includes('\\u') ? JSON.stringify(columns, asStored) : json, { level: 1 });
}

/** Returns the pack's id. */
export async function writePack(project: ProjectWriter, blocks: PackedBlock[]): Promise<number> {
  const statement = 'INSERT INTO pack (project_id) VALUES ($1) RETURNING id';
  const { id } = (await project.client.query<{ id: number }>(statement, [project.id])).rows[0]!;
  const rows = blocks.map((block, position) => ({ pack_id: id, position, ...block }));
  await project.copies.add('pack_block', BLOCK_COLUMNS, rows);
  await project.copies.settle();
  return id;
}
