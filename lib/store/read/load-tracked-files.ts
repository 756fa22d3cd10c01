import { inBatches } from '@/lib/collections/collections';
import type { HashedFile } from '@/lib/model/assembled';
import { RequestError } from '@/lib/runtime/errors';
import { unpackIds, unpackJson } from '../packing';
import { pool } from '../pool';
import { prisma } from '../prisma';
import { cached } from './cache';

const BYTES_PER_FILE = 250;
/** Yields to other requests between batches. */
const BATCH_CHUNKS = 500;

/** The part that holds a snapshot's tracked files with their hashes, if it has one. */
export function findHashedPart(snapshotId: string): Promise<number | null> {
  const find = async (): Promise<number | null> => {
    const where = { snapshots: { some: { snapshotId } }, fileChunks: { not: null } };
    return (await prisma().part.findFirst({ where, select: { id: true } }))?.id ?? null;
  };
  return cached(`hashed-part:${snapshotId}`, find, () => 0);
}

/** In path order. */
export function loadHashedFiles(partId: number): Promise<HashedFile[]> {
  return cached(
    `hashed-files:${partId}`,
    async () => loadChunks(await chunkIdsOf(partId)),
    (files) => files.length * BYTES_PER_FILE,
  );
}

/** For each of two parts, the files of the chunks that the other lacks. All their differences are among these. */
export async function loadDifferingFiles(first: number, second: number): Promise<[HashedFile[], HashedFile[]]> {
  const [ofFirst, ofSecond] = await Promise.all([chunkIdsOf(first), chunkIdsOf(second)]);
  const without = (ids: number[], others: Set<number>): number[] => ids.filter((id) => !others.has(id));
  return Promise.all([
    loadChunks(without(ofFirst, new Set(ofSecond))),
    loadChunks(without(ofSecond, new Set(ofFirst))),
  ]);
}

async function chunkIdsOf(partId: number): Promise<number[]> {
  const part = await prisma().part.findUnique({ where: { id: partId }, select: { fileChunks: true } });
  if (!part?.fileChunks) throw new RequestError('unknown_snapshot', 'The snapshot has just been deleted.');
  return unpackIds(part.fileChunks);
}

async function loadChunks(ids: number[]): Promise<HashedFile[]> {
  const chunks: HashedFile[][] = [];
  for (const batch of inBatches(ids, BATCH_CHUNKS)) {
    const { rows } = await pool().query<{ data: Buffer }>(
      'SELECT data FROM unnest($1::int[]) WITH ORDINALITY wanted (id, place) JOIN file_chunk USING (id) ORDER BY place',
      [batch],
    );
    for (const { data } of rows) chunks.push(unpackJson(data) as HashedFile[]);
  }
  return chunks.flat();
}
