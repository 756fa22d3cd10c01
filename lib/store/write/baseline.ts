import type { AssembledPart } from '@/lib/model/assembled';
import { HASH_BYTES, type TargetColumns } from '../blocks';
import { storable, unpackIds, unpackJson } from '../packing';
import type { ProjectWriter } from './project-writer';

/**
 * What a pack knows of a part's labels, by their position. It saves asking the database about each unchanged target.
 */
export interface Baseline {
  packId: number;
  packedCount: number;
  /** 0 if unknown. */
  labelIds: Int32Array;
  rowIds: Int32Array;
  /** In hex. */
  hashes: (string | undefined)[];
}

/** From the newest part of that name: of the same shard or project, and on the same branch, if there is one. */
export async function findBaseline(
  { client, id }: ProjectWriter,
  { name, labels, ownLabels = [] }: AssembledPart,
  branch: string | undefined,
  shard: string | undefined,
): Promise<Baseline | undefined> {
  const parts = await client.query<{ pack_id: number; members: Buffer }>(
    `SELECT pack_id, members FROM part WHERE id = (
       SELECT p.id FROM snapshot s JOIN snapshot_part ON snapshot_id = s.id JOIN part p ON p.id = part_id
       WHERE s.project_id = $1 AND p.name = $2 AND p.pack_id IS NOT NULL
       ORDER BY p.shard IS NOT DISTINCT FROM $4 DESC, p.own_labels && $5 DESC, s.branch IS NOT DISTINCT FROM $3 DESC,
         s.sequence DESC LIMIT 1)`,
    [id, name, branch, shard, ownLabels.map(storable)],
  );
  const [part] = parts.rows;
  if (!part) return undefined;
  // The pack's other rows may have been pruned since.
  const liveIds = new Set(unpackIds(part.members));
  const blocks = await client.query<{ targets: Buffer; hashes: string }>(
    "SELECT targets, encode(hashes, 'hex') AS hashes FROM pack_block WHERE pack_id = $1 ORDER BY position",
    [part.pack_id],
  );
  const baseline: Baseline = {
    packId: part.pack_id,
    packedCount: 0,
    labelIds: new Int32Array(labels.length),
    rowIds: new Int32Array(labels.length),
    hashes: labels.map(() => undefined),
  };
  let place = 0;
  for (const { targets, hashes } of blocks.rows) {
    const packed = unpackJson(targets) as TargetColumns;
    baseline.packedCount += packed.ids.length;
    packed.labels.forEach((label, at) => {
      while (place < labels.length && labels[place]! < label) place++;
      if (labels[place] !== label || !liveIds.has(packed.ids[at]!)) return;
      baseline.labelIds[place] = packed.labelIds[at]!;
      baseline.rowIds[place] = packed.ids[at]!;
      baseline.hashes[place++] = hashes.slice(2 * HASH_BYTES * at, 2 * HASH_BYTES * (at + 1));
    });
  }
  return baseline;
}
