import { partDocument, type PartDocument } from '@/lib/model/assembled';
import { unpackIds, unpackJson } from '../packing';
import { prisma } from '../prisma';
import { cached } from './cache';

export async function loadDocuments(partIds: number[]): Promise<PartDocument[]> {
  const parts = await prisma().part.findMany({
    where: { id: { in: partIds } },
    select: { document: true },
    orderBy: { name: 'asc' },
  });
  return parts.map(({ document }) => partDocument.parse(unpackJson(document)));
}

/** Which of `rowIds` the part holds. Its rows are kept as one bit each, so hundreds of snapshots can be asked. */
export async function rowsInPart(partId: number, rowIds: number[]): Promise<number[]> {
  const bits = await cached(
    `members:${partId}`,
    async () => {
      const ids = unpackIds(
        (await prisma().part.findUniqueOrThrow({ where: { id: partId }, select: { members: true } })).members,
      );
      const marks = new Uint8Array((ids.reduce((highest, id) => Math.max(highest, id), 0) >> 3) + 1);
      for (const id of ids) marks[id >> 3]! |= 1 << (id & 7);
      return marks;
    },
    (marks) => marks.byteLength,
  );
  return rowIds.filter((id) => ((bits[id >> 3] ?? 0) & (1 << (id & 7))) !== 0);
}
