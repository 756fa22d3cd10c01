import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Snapshot } from '@/lib/api/projects';
import { Refusal } from '@/lib/model/errors';
import { DEFAULT_BRANCHES } from '@/lib/model/import-options';
import type { Prisma, Snapshot as SnapshotRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { findSnapshot } from '@/lib/store/read/find-snapshot';
import { prismaPage, readCursor, toList } from './paging';
import { projectIdOf } from './projects';

export type { SnapshotRow };

export const NEWEST_FIRST: Prisma.SnapshotOrderByWithRelationInput[] = [{ createdAt: 'desc' }, { sequence: 'desc' }];
/** As short a prefix as git accepts. */
const COMMIT_PREFIX = /^[0-9a-f]{4,}$/i;

export function describeSnapshot({ id, commit, branch, createdAt, targetCount, edgeCount }: SnapshotRow): Snapshot {
  return { id, commit, branch, createdAt: createdAt.toISOString(), targetCount, edgeCount };
}

export async function listSnapshots(request: RequestOf<'GET snapshots'>): Promise<AnswerOf<'GET snapshots'>> {
  const projectId = await projectIdOf(request.project);
  const newest = await prisma().snapshot.aggregate({ where: { projectId }, _max: { sequence: true } });
  const anchor = Number(readCursor(request).anchor) || (newest._max.sequence ?? 0);
  const where = { projectId, superseded: false, branch: request.branch, sequence: { lte: anchor } };
  const rows = await prisma().snapshot.findMany({ where, orderBy: NEWEST_FIRST, ...prismaPage(request) });
  return toList(rows.map(describeSnapshot), await prisma().snapshot.count({ where }), request, anchor);
}

export function findNewest(projectId: number, where: Prisma.SnapshotWhereInput): Promise<SnapshotRow | null> {
  return prisma().snapshot.findFirst({ where: { projectId, superseded: false, ...where }, orderBy: NEWEST_FIRST });
}

/** `reference` is an id, a commit or its prefix, or a branch. */
export async function resolveSnapshot(project: string, reference: string | undefined): Promise<SnapshotRow> {
  const found =
    (await findSnapshot(project, reference)) ?? (await findByPrefix(await projectIdOf(project), reference ?? ''));
  if (found) return found;
  if (reference === undefined) {
    throw new Refusal(
      'no_snapshot',
      `The project "${project}" has builds but no graph yet. Import an export of its graph.`,
    );
  }
  throw new Refusal('unknown_snapshot', `The project "${project}" has no snapshot, commit or branch "${reference}".`);
}

async function findByPrefix(projectId: number, reference: string): Promise<SnapshotRow | null> {
  if (!COMMIT_PREFIX.test(reference)) return null;
  const matches = await prisma().snapshot.findMany({
    where: { projectId, superseded: false, commit: { startsWith: reference.toLowerCase() } },
    orderBy: NEWEST_FIRST,
  });
  if (new Set(matches.map(({ commit }) => commit)).size > 1) {
    throw new Refusal('bad_request', `Several commits start with "${reference}". Give more of it.`);
  }
  return matches[0] ?? null;
}

/** The snapshots that came before this one, without those that it added to. */
export function before({ createdAt, sequence }: SnapshotRow): Prisma.SnapshotWhereInput {
  return { OR: [{ createdAt: { lt: createdAt } }, { createdAt, sequence: { lt: sequence } }] };
}

/** On its own branch; for the first snapshot of a branch, on the default branch; else on any. */
export async function findPrevious(snapshot: SnapshotRow): Promise<SnapshotRow | null> {
  for (const branch of [snapshot.branch, { in: DEFAULT_BRANCHES }, undefined]) {
    const found = await findNewest(snapshot.projectId, { ...before(snapshot), branch });
    if (found) return found;
  }
  return null;
}
