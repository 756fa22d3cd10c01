import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { pool } from '@/lib/store/pool';
import { prisma } from '@/lib/store/prisma';
import { writeCommits } from '@/lib/store/write/write-commits';
import { projectIdOf } from '../projects';

export async function listMissingCommits({
  project,
  ids,
}: RequestOf<'POST commits/missing'>): Promise<AnswerOf<'POST commits/missing'>> {
  const stored = await prisma().commit.findMany({
    where: { projectId: await projectIdOf(project), id: { in: ids }, paths: { not: null } },
    select: { id: true },
  });
  const known = new Set(stored.map(({ id }) => id));
  return { ids: ids.filter((id) => !known.has(id)) };
}

export async function addCommits({ project, commits }: RequestOf<'POST commits'>): Promise<AnswerOf<'POST commits'>> {
  await writeCommits(pool(), await projectIdOf(project), commits);
  return { count: commits.length };
}
