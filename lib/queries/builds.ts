import type { Build } from '@/lib/api/builds';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { buildCounts } from '@/lib/model/build-counts';
import type { BuildOutcome } from '@/lib/model/build-records';
import { Refusal } from '@/lib/model/errors';
import type { Build as BuildRow, Prisma } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { prismaPage, readCursor, toList } from './paging';
import { projectIdOf } from './projects';
import { findNewest } from './snapshots';

/** Root causes are stored first, so the first few positions hold them. */
const WITH_ROOT_CAUSES = {
  steps: { where: { position: { lt: 3 }, outcome: 'failure' }, select: { label: true }, orderBy: { position: 'asc' } },
} satisfies Prisma.BuildInclude;

type BuildWithCauses = BuildRow & { steps: { label: string }[] };

/** A case-blind search for plain text. Prisma passes `%` and `_` on as wildcards. */
export function containing(text: string | undefined): Prisma.StringFilter | undefined {
  return text === undefined ? undefined : { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

function describeBuild({ number, projectId, runId, counts, steps, ...build }: BuildWithCauses): Build {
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

export async function listBuilds(request: RequestOf<'GET builds'>): Promise<AnswerOf<'GET builds'>> {
  const { outcome, branch, q } = request;
  const projectId = await projectIdOf(request.project);
  const anchor =
    Number(readCursor(request).anchor) ||
    ((await prisma().build.aggregate({ _max: { number: true } }))._max.number ?? 0);
  const startsWith =
    q !== undefined && /^[a-z\d]{4,}$/i.test(q) ? [{ commit: { startsWith: q } }, { id: { startsWith: q } }] : [];
  const holds = containing(q);
  const where: Prisma.BuildWhereInput = {
    projectId,
    outcome,
    branch,
    number: { lte: anchor },
    OR: holds && [{ command: holds }, { branch: holds }, { tag: holds }, ...startsWith],
  };
  const [rows, total] = await Promise.all([
    prisma().build.findMany({
      where,
      include: WITH_ROOT_CAUSES,
      orderBy: [{ listedAt: 'desc' }, { number: 'desc' }],
      ...prismaPage(request),
    }),
    prisma().build.count({ where }),
  ]);
  return toList(rows.map(describeBuild), total, request, anchor);
}

export async function getBuild(request: RequestOf<'GET builds/{id}'>): Promise<AnswerOf<'GET builds/{id}'>> {
  const build = await findBuild(request);
  return { ...describeBuild(build), snapshot: await snapshotOfBuild(build) };
}

/** Joined when asked for, so it does not matter whether the build or its graph was imported first. */
async function snapshotOfBuild({
  projectId,
  commit,
  branch,
  listedAt,
}: BuildRow): Promise<{ id: string; approximate: boolean } | null> {
  const exact = commit === null ? null : await findNewest(projectId, { commit });
  if (exact) return { id: exact.id, approximate: false };
  const createdAt = { lte: listedAt };
  // Old logs are often imported together with today's graph, which is then the best there is.
  for (const where of [{ createdAt, branch }, { createdAt }, {}]) {
    const near = await findNewest(projectId, where);
    if (near) return { id: near.id, approximate: true };
  }
  return null;
}
