import { createHash } from 'node:crypto';
import { getOrCreate, inBatches } from '@/lib/collections/collections';
import { indexInSorted } from '@/lib/graph/sorted-search';
import type { AssembledPart } from '@/lib/model/assembled';
import { packEdgeKind, packIds, packJson, packNumbers, storable } from '../packing';
import { findBaseline, type Baseline } from './baseline';
import { shapeOf, toEntry, type Entry, type HashedShape } from './entry';
import type { ProjectWriter } from './project-writer';
import { writeFileChunks } from './write-file-chunks';
import { packBlock, writePack, type PackedBlock } from './write-pack';
import { writeRows } from './write-rows';

const BATCH_TARGETS = 600;
/** A part shares a pack while no more than this share of its rows differ. More would slow loading; less would cost space. */
const MAX_UNPACKED_SHARE = 0.15;

/** Writes the target rows that the project does not have yet, and the part that lists them. Returns the part's id. */
export async function writePart(
  project: ProjectWriter,
  part: AssembledPart,
  { branch, shard }: { branch: string | undefined; shard: string | undefined },
): Promise<number> {
  const baseline = part.system === null ? undefined : await findBaseline(project, part, branch, shard);
  const batches = await prepareEntries(project, part, baseline);
  const members: number[] = [];
  const blocks: PackedBlock[] = [];
  let edgeCount = 0;
  let packedCount = 0;
  // By position. Collected over batches, since each write costs several round trips.
  const changed = new Map<number, Entry>();
  const writeChanged = async (): Promise<void> => {
    await writeRows(project, [...changed.values()]);
    changed.forEach(({ rowId }, place) => (members[place] = rowId));
    changed.clear();
  };
  for (const entries of batches()) {
    for (const entry of entries) {
      if (entry.rowId === 0) changed.set(members.length, entry);
      else packedCount++;
      members.push(entry.rowId);
      const { edges } = entry.target;
      for (let at = 0; at < edges.length; at += 2) if (at === 0 || edges[at] !== edges[at - 2]) edgeCount++;
    }
    if (!baseline || changed.size >= BATCH_TARGETS) await writeChanged();
    if (!baseline) blocks.push(packBlock(entries));
  }
  await writeChanged();
  await project.copies.settle();

  const chunkIds = part.hashedFiles && (await writeFileChunks(project, part.hashedFiles));
  const ownLabels = part.ownLabels?.map(storable) ?? [];
  const extras = (shard ?? chunkIds ?? ownLabels[0]) === undefined ? [] : [shard, chunkIds, ownLabels];
  const digest = createHash('sha256')
    .update(JSON.stringify([part.name, members, part.document, ...extras]))
    .digest('hex');
  const { client, id } = project;
  const same = await client.query<{ id: number }>('SELECT id FROM part WHERE project_id = $1 AND digest = $2', [
    id,
    digest,
  ]);
  if (same.rows[0]) return same.rows[0].id;

  if (baseline && packedCount < (1 - MAX_UNPACKED_SHARE) * Math.max(members.length, baseline.packedCount)) {
    let place = 0;
    for (const entries of batches()) {
      for (const entry of entries) entry.rowId = members[place++]!;
      blocks.push(packBlock(entries));
    }
  }
  const packId = blocks.length > 0 ? await writePack(project, blocks) : baseline?.packId;
  const { rows } = await client.query<{ id: number }>(
    `INSERT INTO part (project_id, digest, name, system, members, document, target_count, edge_count, pack_id,
       shard, own_labels, file_chunks)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) RETURNING id`,
    [
      ...[id, digest, part.name, part.system, packIds(members), packJson(part.document), members.length, edgeCount],
      ...[packId, shard, ownLabels, chunkIds && packIds(chunkIds)],
    ],
  );
  return rows[0]!.id;
}

/** Returns an iterator over the part's targets in batches. Targets in the baseline come with their row. */
async function prepareEntries(
  project: ProjectWriter,
  part: AssembledPart,
  baseline: Baseline | undefined,
): Promise<() => Generator<Entry[]>> {
  const labelIds = baseline?.labelIds.slice() ?? new Int32Array(part.labels.length);
  const unknown = [...labelIds.keys()].filter((place) => labelIds[place] === 0);
  const unknownIds = await project.intern(unknown.map((place) => part.labels[place]!));
  unknown.forEach((place, at) => (labelIds[place] = unknownIds[at]!));
  const kindIds = Int32Array.from(await project.intern(part.edgeKinds.map(({ type, via }) => packEdgeKind(type, via))));
  const parentIds = new Map<string, number>();
  const idOfParent = (label: string): number =>
    getOrCreate(parentIds, label, () => labelIds[indexInSorted(part.labels, label, String)]!);
  return function* () {
    let place = 0;
    let shape: HashedShape | undefined;
    for (const targets of inBatches(part.targets(), BATCH_TARGETS)) {
      yield targets.map((target) => {
        const edges = packNumbers(target.edges.map((index, at) => (at % 2 === 0 ? labelIds : kindIds)[index]!));
        const parentId = target.parent === undefined ? 0 : idOfParent(target.parent);
        const entry = toEntry(target, (shape = shapeOf(target, shape)), labelIds[place]!, parentId, edges);
        if (baseline?.hashes[place] === entry.hash) entry.rowId = baseline.rowIds[place]!;
        place++;
        return entry;
      });
    }
  };
}
