import { hash } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { inBatches } from '@/lib/collections/collections';
import type { HashedFile } from '@/lib/model/assembled';
import { keyOf } from '../packing';
import type { ProjectWriter } from './project-writer';

/** One path in 32 ends a chunk. The paths decide, not their count, so adding a file changes one chunk only. */
const CHUNK_END_BITS = 5;
const MAX_CHUNK_FILES = 256;
const BATCH_CHUNKS = 2000;

/** Stores the chunks that the project lacks. Returns the ids of all, in path order. */
export async function writeFileChunks({ client, id }: ProjectWriter, files: HashedFile[]): Promise<number[]> {
  const ids: number[] = [];
  for (const batch of inBatches(chunksOf(files), BATCH_CHUNKS)) {
    const chunks = batch.map((chunk) => JSON.stringify(chunk)).map((json) => ({ json, hash: hash('sha256', json) }));
    const bytesOf = (hex: string): Buffer => Buffer.from(hex, 'hex');
    const stored = await client.query<{ id: number; hash: string }>(
      "SELECT id, encode(hash, 'hex') AS hash FROM file_chunk WHERE project_id = $1 AND hash = ANY($2::bytea[])",
      [id, chunks.map((chunk) => bytesOf(chunk.hash))],
    );
    const idOf = new Map(stored.rows.map((row) => [row.hash, row.id]));
    const missing = chunks.filter((chunk) => !idOf.has(chunk.hash));
    const added = await client.query<{ id: number; hash: string }>(
      `INSERT INTO file_chunk (project_id, hash, data) SELECT $1, * FROM unnest($2::bytea[], $3::bytea[])
       RETURNING id, encode(hash, 'hex') AS hash`,
      [id, missing.map((chunk) => bytesOf(chunk.hash)), missing.map(({ json }) => deflateRawSync(json))],
    );
    for (const row of added.rows) idOf.set(row.hash, row.id);
    ids.push(...chunks.map((chunk) => idOf.get(chunk.hash)!));
  }
  return ids;
}

function* chunksOf(files: HashedFile[]): Generator<HashedFile[]> {
  let start = 0;
  for (let end = 1; end <= files.length; end++) {
    const isBoundary = keyOf(files[end - 1]![0]) >>> (32 - CHUNK_END_BITS) === 0;
    if (!isBoundary && end - start < MAX_CHUNK_FILES && end < files.length) continue;
    yield files.slice(start, end);
    start = end;
  }
}
