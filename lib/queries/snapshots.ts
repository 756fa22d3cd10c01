import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Snapshot } from '@/lib/api/projects';
import { normaliseBranch, spellingsOf } from '@/lib/commits/branches';
import { carriedParts } from '@/lib/model/carried-parts';
import { RequestError } from '@/lib/runtime/errors';
import type { Prisma, Snapshot as SnapshotRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { findOfFirstCommit, findSnapshot, findSnapshotBefore } from '@/lib/store/read/find-snapshot';
import { loadCommitGraph } from '@/lib/store/read/load-commits';
import { loadDefaultBranches } from '@/lib/store/read/load-settings';
import { prismaPage, readCursor, toList } from './paging';
import { projectIdOf } from './projects';

export type { SnapshotRow };

export interface Base {
  snapshot: SnapshotRow;
  /**
   * `merge-base` where the two lines of history diverge; `earlier` for the nearest snapshot before a merge base that
   * has none; `named` for the snapshot of the reference itself, where the known history does not join the two.
   */
  basis: 'merge-base' | 'earlier' | 'named';
}

export const NEWEST_FIRST: Prisma.SnapshotOrderByWithRelationInput[] = [{ position: 'desc' }, { sequence: 'desc' }];
/** As short a prefix as git accepts. */
const COMMIT_PREFIX = /^[0-9a-f]{4,}$/i;

export function describeSnapshot(row: SnapshotRow): Snapshot {
  const { id, commit, branch, sourceBranch, uncommitted, folder, createdAt, targetCount, edgeCount } = row;
  const carried = carriedParts.parse(row.carried).map(({ part, from }) => ({ part, from }));
  const time = createdAt.toISOString();
  return { id, commit, branch, createdAt: time, targetCount, edgeCount, sourceBranch, uncommitted, folder, carried };
}

export type BranchFilter = { branch: { in: string[] } } | { sourceBranch: string; uncommitted: false };

/** The name of a pull request's source finds it, unless a branch has that name. */
export async function filterByBranch(
  projectId: number,
  name: string | undefined,
  exists: (filter: BranchFilter) => Promise<unknown>,
): Promise<BranchFilter | undefined> {
  if (name === undefined) return undefined;
  const byName = { branch: { in: spellingsOf(name) } };
  const sourceBranch = normaliseBranch(name);
  const isBranch = (await exists(byName)) || (await loadDefaultBranches(projectId)).includes(sourceBranch);
  return isBranch ? byName : { sourceBranch, uncommitted: false };
}

export async function listSnapshots(request: RequestOf<'GET snapshots'>): Promise<AnswerOf<'GET snapshots'>> {
  const projectId = await projectIdOf(request.project);
  const newest = await prisma().snapshot.aggregate({ where: { projectId }, _max: { sequence: true } });
  const anchor = Number(readCursor(request).anchor) || (newest._max.sequence ?? 0);
  const ofBranch = await filterByBranch(projectId, request.branch, (filter) => findNewest(projectId, filter));
  const where = { projectId, superseded: false, ...ofBranch, sequence: { lte: anchor } };
  const rows = await prisma().snapshot.findMany({ where, orderBy: NEWEST_FIRST, ...prismaPage(request) });
  return toList(rows.map(describeSnapshot), await prisma().snapshot.count({ where }), request, anchor);
}

export function findNewest(projectId: number, where: Prisma.SnapshotWhereInput): Promise<SnapshotRow | null> {
  return prisma().snapshot.findFirst({ where: { projectId, superseded: false, ...where }, orderBy: NEWEST_FIRST });
}

/** `reference` is an id, a commit or its prefix, or a branch. */
export async function resolveSnapshot(project: string, reference: string | undefined): Promise<SnapshotRow> {
  const found = await findByReference(project, reference);
  if (!found) throw refuseReference(project, reference);
  return found;
}

function refuseReference(project: string, reference: string | undefined): RequestError {
  return reference === undefined
    ? new RequestError(
        'no_snapshot',
        `The project "${project}" has builds but no graph yet. Import an export of its graph.`,
      )
    : new RequestError(
        'unknown_snapshot',
        `The project "${project}" has no snapshot, commit or branch "${reference}".`,
      );
}

async function findByReference(project: string, reference: string | undefined): Promise<SnapshotRow | undefined> {
  return (await findSnapshot(project, reference)) ?? findByPrefix(await projectIdOf(project), reference ?? '');
}

async function findByPrefix(projectId: number, reference: string): Promise<SnapshotRow | undefined> {
  if (!COMMIT_PREFIX.test(reference)) return undefined;
  const matches = await prisma().snapshot.findMany({
    where: { projectId, superseded: false, commit: { startsWith: reference.toLowerCase() } },
    orderBy: [{ uncommitted: 'asc' }, { sequence: 'desc' }],
  });
  if (new Set(matches.map(({ commit }) => commit)).size > 1) {
    throw new RequestError('bad_request', `Several commits start with "${reference}". Give a longer prefix.`);
  }
  return matches[0];
}

/** The snapshot to compare `head` with. It is `head` itself if the reference already contains `head`. */
export async function resolveBase(project: string, head: SnapshotRow, reference: string): Promise<Base> {
  const { projectId } = head;
  const named = await findByReference(project, reference);
  const tip = named ? named.commit : await findCommit(projectId, reference);
  if (named?.id !== reference && tip !== null && head.commit !== null) {
    const shared = (await loadCommitGraph(projectId, [tip, head.commit])).commonAncestors(tip, head.commit);
    const isNamed = named && !named.uncommitted && named.commit === shared[0];
    const snapshot = isNamed ? named : await findOfFirstCommit(projectId, shared);
    if (snapshot) return { snapshot, basis: snapshot.commit === shared[0] ? 'merge-base' : 'earlier' };
  }
  if (!named) throw refuseReference(project, reference);
  return { snapshot: named, basis: 'named' };
}

/** A commit of the history, which need not have a snapshot. */
async function findCommit(projectId: number, reference: string): Promise<string | null> {
  const id = COMMIT_PREFIX.test(reference) ? { startsWith: reference.toLowerCase() } : reference;
  const found = await prisma().commit.findMany({ where: { projectId, id }, select: { id: true }, take: 2 });
  return found.length === 1 ? found[0]!.id : null;
}

/** The snapshots that came before this one, without those that it added to. */
export function before({ position, sequence }: SnapshotRow): Prisma.SnapshotWhereInput {
  return { OR: [{ position: { lt: position } }, { position, sequence: { lt: sequence } }] };
}

export async function findPrevious(snapshot: SnapshotRow): Promise<SnapshotRow | null> {
  return (await findSnapshotBefore(snapshot)) ?? null;
}
