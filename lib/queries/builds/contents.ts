import type { List } from '@/lib/api/common';
import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { prisma } from '@/lib/store/prisma';
import { containing, findBuild } from './builds';
import { linkProblems } from './link-problems';
import { prismaPage, toList, type Paging } from '../paging';

const IN_ORDER = { orderBy: { position: 'asc' } } as const;
const KEYS = { buildNumber: true, position: true } as const;

/** Outcomes and severities are text in the database, and were checked on their way in. */
async function listOf<Item>(paging: Paging, rows: Promise<object[]>, total: Promise<number>): Promise<List<Item>> {
  const [items, count] = await Promise.all([rows, total]);
  return toList(items as Item[], count, paging);
}

export async function listSteps(
  request: RequestOf<'GET builds/{id}/steps'>,
): Promise<AnswerOf<'GET builds/{id}/steps'>> {
  const where = {
    buildNumber: (await findBuild(request)).number,
    outcome: request.outcome,
    label: containing(request.q),
  };
  const rows = prisma().step.findMany({
    where,
    omit: { ...KEYS, labelKey: true },
    orderBy:
      request.sort === 'duration'
        ? [{ durationMs: { sort: 'desc', nulls: 'last' } }, IN_ORDER.orderBy]
        : IN_ORDER.orderBy,
    ...prismaPage(request),
  });
  return listOf<ItemOf<'GET builds/{id}/steps'>>(request, rows, prisma().step.count({ where }));
}

export async function listTests(
  request: RequestOf<'GET builds/{id}/tests'>,
): Promise<AnswerOf<'GET builds/{id}/tests'>> {
  const holds = containing(request.q);
  const where = {
    buildNumber: (await findBuild(request)).number,
    outcome: request.outcome,
    OR: holds && [{ label: holds }, { name: holds }],
  };
  const rows = prisma().test.findMany({ where, omit: KEYS, ...IN_ORDER, ...prismaPage(request) });
  return listOf<ItemOf<'GET builds/{id}/tests'>>(request, rows, prisma().test.count({ where }));
}

export async function listProblems(
  request: RequestOf<'GET builds/{id}/problems'>,
): Promise<AnswerOf<'GET builds/{id}/problems'>> {
  const build = await findBuild(request);
  const where = { buildNumber: build.number, severity: request.severity, message: containing(request.q) };
  const rows = prisma()
    .problem.findMany({ where, omit: KEYS, ...IN_ORDER, ...prismaPage(request) })
    .then((problems) => linkProblems(build, problems));
  return listOf<ItemOf<'GET builds/{id}/problems'>>(request, rows, prisma().problem.count({ where }));
}

export async function listOutputs(
  request: RequestOf<'GET builds/{id}/outputs'>,
): Promise<AnswerOf<'GET builds/{id}/outputs'>> {
  const where = { buildNumber: (await findBuild(request)).number, path: containing(request.q) };
  const rows = prisma().output.findMany({
    where,
    omit: { ...KEYS, nameKey: true },
    ...IN_ORDER,
    ...prismaPage(request),
  });
  return listOf<ItemOf<'GET builds/{id}/outputs'>>(request, rows, prisma().output.count({ where }));
}
