import { createNameCheck, namesIn } from '@/lib/rules/unknown-names';
import { codeOf } from '@/lib/runtime/errors';
import { prisma } from '@/lib/store/prisma';
import { loadDocuments } from '@/lib/store/read/load-parts';
import { SnapshotData } from './snapshot-data';

/**
 * Rules and graphs may come in different imports, so they are compared in the snapshot. Its graph is opened only if
 * needed.
 */
export async function ruleWarningsOf(snapshotId: string | null): Promise<string[]> {
  if (snapshotId === null) return [];
  const parts = await prisma().part.findMany({
    where: { name: 'rules', snapshots: { some: { snapshotId } } },
    select: { id: true },
  });
  if (parts.length === 0) return [];
  const { documents } = await loadDocuments(parts.map(({ id }) => id));
  const rules = documents.flatMap((document) => document.rules?.rules ?? []).filter((rule) => namesIn(rule).length > 0);
  const snapshot = rules.length > 0 && (await prisma().snapshot.findUnique({ where: { id: snapshotId } }));
  if (!snapshot) return [];
  try {
    const snapshotData = await SnapshotData.of(snapshot);
    if (snapshotData.graph.targets.length === 0) return [];
    const namesOwners = rules.flatMap(namesIn).some(([subject]) => subject === 'owner');
    return rules.flatMap(
      createNameCheck({ graph: snapshotData.graph, ownersOf: namesOwners ? await snapshotData.ownersOf() : undefined }),
    );
  } catch (error) {
    if (codeOf(error) !== 'unknown_snapshot') throw error;
    return [];
  }
}
