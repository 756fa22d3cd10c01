import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { summariseBuilds, type Sample } from '@/lib/builds/trend';
import { inBatches, sortedUnique } from '@/lib/collections/collections';
import { prisma } from '@/lib/store/prisma';
import { loadFlakyTests, loadGrid, loadSlowerSteps } from '@/lib/store/read/history';
import { prismaPage, toList } from '../paging';
import { projectIdOf } from '../projects';
import { buildsWhere, describeBrief, LATEST_FIRST } from './builds';

type Filters = RequestOf<'GET history/trend'>;
type Recent = Sample & { number: number; commit: string | null; branch: string | null };

/** How many of the latest builds each question looks at. The API's summaries state these. */
const WINDOW = { trend: 1000, flaky: 500, slower: 50 };
const TREND_POINTS = 40;

async function recentBuilds(filters: Filters, take: number): Promise<Recent[]> {
  const where = await buildsWhere(await projectIdOf(filters.project), filters);
  const select = {
    number: true,
    id: true,
    listedAt: true,
    outcome: true,
    durationMs: true,
    cacheHits: true,
    cacheLookups: true,
    commit: true,
    branch: true,
  };
  return (await prisma().build.findMany({ where, select, orderBy: LATEST_FIRST, take })) as Recent[];
}

function numbersOf(builds: Recent[]): number[] {
  return builds.map(({ number }) => number);
}

export async function getTrend(request: Filters): Promise<AnswerOf<'GET history/trend'>> {
  const builds = await recentBuilds(request, WINDOW.trend);
  const points = [...inBatches(builds, Math.ceil(builds.length / TREND_POINTS))].map((run) => ({
    ...summariseBuilds(run),
    from: run.at(-1)!.listedAt.toISOString(),
    to: run[0]!.listedAt.toISOString(),
    lastBuild: run[0]!.id,
    lastOutcome: run[0]!.outcome,
  }));
  const ofAnyBranch =
    request.branch === undefined ? builds : await recentBuilds({ ...request, branch: undefined }, WINDOW.trend);
  return {
    overall: summariseBuilds(builds),
    points: points.reverse(),
    branches: sortedUnique(ofAnyBranch.flatMap(({ branch }) => branch ?? [])),
  };
}

export async function getGrid(request: RequestOf<'GET history/grid'>): Promise<AnswerOf<'GET history/grid'>> {
  const builds = (await recentBuilds(request, request.builds)).reverse();
  const { rows, total } = await loadGrid(numbersOf(builds), request.step ?? '', prismaPage(request));
  const items = rows.map(({ label, numbers, outcomes }) => ({
    label,
    cells: builds.map(({ number }) => outcomes[numbers.indexOf(number)] ?? null),
  }));
  return { ...toList(items, total, request), builds: builds.map(describeBrief) };
}

export async function listFlakyTests(request: RequestOf<'GET history/flaky'>): Promise<AnswerOf<'GET history/flaky'>> {
  const { rows, total } = await loadFlakyTests(
    numbersOf(await recentBuilds(request, WINDOW.flaky)),
    prismaPage(request),
  );
  return toList(
    rows.map((row) => ({ ...row, lastSeenAt: row.lastSeenAt.toISOString() })),
    total,
    request,
  );
}

export async function listSlowerSteps(
  request: RequestOf<'GET history/slower'>,
): Promise<AnswerOf<'GET history/slower'>> {
  const { rows, total } = await loadSlowerSteps(
    numbersOf(await recentBuilds(request, WINDOW.slower)),
    prismaPage(request),
  );
  return toList(rows, total, request);
}
