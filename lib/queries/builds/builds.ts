import type { Build } from '@/lib/api/builds';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { isExport } from '@/lib/commits/combine-parts';
import { buildCounts } from '@/lib/model/build-counts';
import type { BuildOutcome } from '@/lib/model/build-records';
import { RequestError } from '@/lib/runtime/errors';
import type { Build as BuildRow, Prisma } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { findOfFirstCommit } from '@/lib/store/read/find-snapshot';
import { loadCommitGraph } from '@/lib/store/read/load-commits';
import { loadDefaultBranches } from '@/lib/store/read/load-settings';
import { prismaPage, readCursor, toList } from '../paging';
import { projectIdOf } from '../projects';
import { describeSnapshot, filterByBranch, findNewest, type SnapshotRow } from '../snapshots';

/** Root causes are stored first, so the first few positions hold them. */
const WITH_ROOT_CAUSES = {
  steps: { where: { position: { lt: 3 }, outcome: 'failure' }, select: { label: true }, orderBy: { position: 'asc' } },
} satisfies Prisma.BuildInclude;

export const LATEST_FIRST: Prisma.BuildOrderByWithRelationInput[] = [{ listedAt: 'desc' }, { number: 'desc' }];

type Brief = Pick<Build, 'id' | 'outcome' | 'listedAt' | 'commit' | 'branch'>;
type BuildWithCauses = BuildRow & { steps: { label: string }[] };

/** A case-insensitive search for plain text. Prisma passes `%` and `_` on as wildcards. */
export function containing(text: string | undefined): Prisma.StringFilter | undefined {
  return text === undefined ? undefined : { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

export function describeBuild(row: BuildWithCauses): Build {
  const { number, projectId, runId, counts, steps, sourceBranch, uncommitted, liveUntil, liveWriter, ...build } = row;
  return {
    ...build,
    ...buildCounts.parse(counts),
    outcome: build.outcome as BuildOutcome,
    startedAt: build.startedAt?.toISOString() ?? null,
    listedAt: build.listedAt.toISOString(),
    failed: steps.map(({ label }) => label),
    sourceBranch,
    uncommitted,
    running: liveUntil !== null && liveUntil > new Date(),
  };
}

export async function findBuild({ project, id }: { project: string; id: string }): Promise<BuildWithCauses> {
  const build = await prisma().build.findFirst({
    where: { OR: [{ id }, { runId: `bazel:${id}` }], projectId: await projectIdOf(project) },
    include: WITH_ROOT_CAUSES,
  });
  if (!build) throw new RequestError('not_found', `The project "${project}" has no build "${id}".`);
  return build;
}

export function describeBrief({ id, outcome, listedAt, commit, branch }: Pick<BuildRow, keyof Brief>): Brief {
  return { id, outcome: outcome as BuildOutcome, listedAt: listedAt.toISOString(), commit, branch };
}

export async function buildsWhere(
  projectId: number,
  { outcome, branch, system, tag, q }: RequestOf<'GET history/trend'>,
): Promise<Prisma.BuildWhereInput> {
  const startsWith =
    q !== undefined && /^[a-z\d]{4,}$/i.test(q) ? [{ commit: { startsWith: q } }, { id: { startsWith: q } }] : [];
  const holds = containing(q);
  const ofBranch = await filterByBranch(projectId, branch, (filter) =>
    prisma().build.findFirst({ where: { projectId, ...filter }, select: { id: true } }),
  );
  return {
    projectId,
    outcome,
    ...ofBranch,
    system,
    tag,
    OR: holds && [{ command: holds }, { branch: holds }, { sourceBranch: holds }, { tag: holds }, ...startsWith],
  };
}

export async function listBuilds(request: RequestOf<'GET builds'>): Promise<AnswerOf<'GET builds'>> {
  const projectId = await projectIdOf(request.project);
  const anchor =
    Number(readCursor(request).anchor) ||
    ((await prisma().build.aggregate({ _max: { number: true } }))._max.number ?? 0);
  const where = { ...(await buildsWhere(projectId, request)), number: { lte: anchor } };
  const [rows, total] = await Promise.all([
    prisma().build.findMany({ where, include: WITH_ROOT_CAUSES, orderBy: LATEST_FIRST, ...prismaPage(request) }),
    prisma().build.count({ where }),
  ]);
  return toList(rows.map(describeBuild), total, request, anchor);
}

export async function getBuild(request: RequestOf<'GET builds/{id}'>): Promise<AnswerOf<'GET builds/{id}'>> {
  const build = await findBuild(request);
  const joined = await snapshotOfBuild(build);
  return { ...describeBuild(build), snapshot: joined && { id: joined.snapshot.id, approximate: joined.approximate } };
}

export interface JoinedSnapshot {
  snapshot: SnapshotRow;
  approximate: boolean;
}

/** Joined when asked for, so it does not matter whether the build or its graph was imported first. */
export async function snapshotOfBuild(build: BuildRow): Promise<JoinedSnapshot | null> {
  const { projectId, id, commit, branch, uncommitted, listedAt } = build;
  const own =
    commit === null
      ? await findImportedWith(projectId, id)
      : ((uncommitted ? await findNewest(projectId, { commit, branch }) : null) ??
        (await findOfFirstCommit(projectId, [commit])));
  if (own) {
    const hasOlderGraph = describeSnapshot(own).carried.some(({ part }) => isExport({ name: part }));
    return { snapshot: own, approximate: uncommitted || hasOlderGraph };
  }
  if (commit !== null) {
    const history = await loadCommitGraph(projectId, [commit]);
    const ofAncestor = await findOfFirstCommit(projectId, history.newestFirst(history.ancestorsOf(commit)));
    if (ofAncestor) return { snapshot: ofAncestor, approximate: true };
  }
  const createdAt = { lte: listedAt };
  const ofDefault = { branch: { in: await loadDefaultBranches(projectId) } };
  // Old logs are often imported after today's graph, which is then the best available.
  for (const where of [{ createdAt, branch }, { createdAt, ...ofDefault }, { createdAt }, ofDefault, {}]) {
    const near = await findNewest(projectId, where);
    if (near) return { snapshot: near, approximate: true };
  }
  return null;
}

/** Without a commit, a graph that came in the same import is the build's own. */
function findImportedWith(projectId: number, buildId: string): Promise<SnapshotRow | null> {
  return prisma().snapshot.findFirst({
    where: { projectId, edgeCount: { gt: 0 }, imports: { some: { buildIds: { has: buildId } } } },
  });
}
