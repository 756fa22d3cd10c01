import type { Build } from '@/lib/api/builds';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { buildCounts } from '@/lib/model/build-counts';
import type { BuildOutcome } from '@/lib/model/build-records';
import { Refusal } from '@/lib/model/errors';
import { USUAL_DEFAULT_BRANCHES as DEFAULT_BRANCHES } from '@/lib/commits/branches';
import type { Build as BuildRow, Prisma } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { prismaPage, readCursor, toList } from '../paging';
import { projectIdOf } from '../projects';
import { findNewest, type SnapshotRow } from '../snapshots';

/** Root causes are stored first, so the first few positions hold them. */
const WITH_ROOT_CAUSES = {
  steps: { where: { position: { lt: 3 }, outcome: 'failure' }, select: { label: true }, orderBy: { position: 'asc' } },
} satisfies Prisma.BuildInclude;

export const LATEST_FIRST: Prisma.BuildOrderByWithRelationInput[] = [{ listedAt: 'desc' }, { number: 'desc' }];

type Brief = Pick<Build, 'id' | 'outcome' | 'listedAt' | 'commit' | 'branch'>;
type BuildWithCauses = BuildRow & { steps: { label: string }[] };

/** A case-blind search for plain text. Prisma passes `%` and `_` on as wildcards. */
export function containing(text: string | undefined): Prisma.StringFilter | undefined {
  return text === undefined ? undefined : { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

export function describeBuild({ number, projectId, runId, counts, steps, ...build }: BuildWithCauses): Build {
  return {
    ...build,
    ...buildCounts.parse(counts),
    outcome: build.outcome as BuildOutcome,
    startedAt: build.startedAt?.toISOString() ?? null,
    listedAt: build.listedAt.toISOString(),
    failed: steps.map(({ label }) => label),
  };
}

export async function findBuild({ project, id }: { project: string; id: string }): Promise<BuildWithCauses> {
  const build = await prisma().build.findFirst({
    where: { id, projectId: await projectIdOf(project) },
    include: WITH_ROOT_CAUSES,
  });
  if (!build) throw new Refusal('not_found', `The project "${project}" has no build "${id}".`);
  return build;
}

export function describeBrief({ id, outcome, listedAt, commit, branch }: Pick<BuildRow, keyof Brief>): Brief {
  return { id, outcome: outcome as BuildOutcome, listedAt: listedAt.toISOString(), commit, branch };
}

/** The latest before it from the same tool, on its branch; for a branch's first builds, on the default branch. */
export async function findBuildBefore(build: BuildRow, outcome?: BuildOutcome): Promise<BuildWithCauses | null> {
  const { projectId, system, listedAt, number } = build;
  const earlier = [{ listedAt: { lt: listedAt } }, { listedAt, number: { lt: number } }];
  for (const branch of [build.branch, { in: DEFAULT_BRANCHES }]) {
    const where = { projectId, system, outcome, branch, OR: earlier };
    const found = await prisma().build.findFirst({ where, include: WITH_ROOT_CAUSES, orderBy: LATEST_FIRST });
    if (found) return found;
  }
  return null;
}

export function buildsWhere(
  projectId: number,
  { outcome, branch, system, tag, q }: RequestOf<'GET history/trend'>,
): Prisma.BuildWhereInput {
  const startsWith =
    q !== undefined && /^[a-z\d]{4,}$/i.test(q) ? [{ commit: { startsWith: q } }, { id: { startsWith: q } }] : [];
  const holds = containing(q);
  return {
    projectId,
    outcome,
    branch,
    system,
    tag,
    OR: holds && [{ command: holds }, { branch: holds }, { tag: holds }, ...startsWith],
  };
}

export async function listBuilds(request: RequestOf<'GET builds'>): Promise<AnswerOf<'GET builds'>> {
  const projectId = await projectIdOf(request.project);
  const anchor =
    Number(readCursor(request).anchor) ||
    ((await prisma().build.aggregate({ _max: { number: true } }))._max.number ?? 0);
  const where = { ...buildsWhere(projectId, request), number: { lte: anchor } };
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

/** Joined when asked for, so it does not matter whether the build or its graph was imported first. */
export async function snapshotOfBuild(
  build: BuildRow,
): Promise<{ snapshot: SnapshotRow; approximate: boolean } | null> {
  const { projectId, id, commit, branch, listedAt } = build;
  const exact = commit === null ? await findImportedWith(projectId, id) : await findNewest(projectId, { commit });
  if (exact) return { snapshot: exact, approximate: false };
  const createdAt = { lte: listedAt };
  // Old logs are often imported after today's graph, which is then the best there is.
  for (const where of [{ createdAt, branch }, { createdAt }, {}]) {
    const near = await findNewest(projectId, where);
    if (near) return { snapshot: near, approximate: true };
  }
  return null;
}

/** With no commit to go by, a graph that came in the same import is the build's own. */
function findImportedWith(projectId: number, buildId: string): Promise<SnapshotRow | null> {
  return prisma().snapshot.findFirst({
    where: { projectId, edgeCount: { gt: 0 }, imports: { some: { buildIds: { has: buildId } } } },
  });
}
