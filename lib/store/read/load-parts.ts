import { partDocument, type PartDocument } from '@/lib/model/assembled';
import { unpackIds, unpackJson } from '../packing';
import { prisma } from '../prisma';
import { cached } from './cache';

/** Roughly how much larger a document is as objects than deflated. */
const EXPANSION = 30;

export async function loadDocuments(partIds: number[]): Promise<{ documents: PartDocument[]; sizeBytes: number }> {
  const parts = await prisma().part.findMany({
    where: { id: { in: partIds } },
    select: { document: true },
    orderBy: { name: 'asc' },
  });
  return {
    documents: parts.map(({ document }) => partDocument.parse(unpackJson(document))),
    sizeBytes: EXPANSION * parts.reduce((sum, { document }) => sum + document.length, 0),
  };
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
