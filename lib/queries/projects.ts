import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { projectsOf, type Caller } from '@/lib/model/roles';
import { RequestError } from '@/lib/runtime/errors';
import { prisma } from '@/lib/store/prisma';
import { prismaPage, toList } from './paging';

export async function projectIdOf(slug: string): Promise<number> {
  const project = await prisma().project.findUnique({ where: { slug }, select: { id: true } });
  if (!project) throw refuseProject(slug);
  return project.id;
}

export function refuseProject(slug: string): RequestError {
  return new RequestError(
    'unknown_project',
    `There is no project "${slug}". A project is created by its first import.`,
  );
}

export async function listProjects(
  request: RequestOf<'GET /projects'>,
  caller: Caller,
): Promise<AnswerOf<'GET /projects'>> {
  const where = { slug: { in: projectsOf(caller, 'read') ?? undefined } };
  const projects = await prisma().project.findMany({
    where,
    ...prismaPage(request),
    orderBy: { slug: 'asc' },
    include: {
      _count: { select: { snapshots: { where: { superseded: false } }, builds: true } },
      imports: { select: { createdAt: true }, orderBy: { createdAt: 'desc' }, take: 1 },
    },
  });
  const items = projects.map(({ slug, createdAt, imports, _count }) => ({
    slug,
    createdAt: createdAt.toISOString(),
    lastImportAt: imports[0]?.createdAt.toISOString() ?? null,
    snapshotCount: _count.snapshots,
    buildCount: _count.builds,
  }));
  return toList(items, await prisma().project.count({ where }), request);
}

export async function checkHealth(): Promise<AnswerOf<'GET /health'>> {
  await prisma().project.findFirst({ select: { id: true } });
  return { status: 'ok' };
}
