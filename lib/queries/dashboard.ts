/** What the home page shows of all projects. */
import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { compareText, groupBy, sortedUnique } from '@/lib/collections/collections';
import { compileQuery } from '@/lib/graph/text-search';
import type { Caller } from '@/lib/model/roles';
import type { Build } from '@/lib/store/generated/client';
import { codeOf } from '@/lib/runtime/errors';
import { prisma } from '@/lib/store/prisma';
import { findSnapshot } from '@/lib/store/read/find-snapshot';
import { loadDefaultBranches } from '@/lib/store/read/load-settings';
import { searchIndexed } from './all-projects/search';
import { describeBrief, LATEST_FIRST } from './builds/builds';
import { listProjects, projectIdOf } from './projects';
import { search } from './search';

type Group = AnswerOf<'GET /search'>['groups'][number];

const LATEST_BUILD_COUNT = 12;
const MAX_PROJECTS = 10_000;
/** Searching a project loads its graph, and more of them would push each other out of the cache. */
const MAX_SEARCHED_PROJECTS = 40;
const GROUP_ORDER: Group['type'][] = ['project', 'advisory', 'library', 'target', 'file', 'owner', 'build'];

export async function listDashboard(
  request: RequestOf<'GET /dashboard'>,
  caller: Caller,
): Promise<AnswerOf<'GET /dashboard'>> {
  const projects = await listProjects(request, caller);
  const items: ItemOf<'GET /dashboard'>[] = [];
  // One at a time, so that a long page leaves connections for other requests.
  for (const project of projects.items) items.push(await summariseProject(project));
  return { ...projects, items };
}

async function summariseProject(project: ItemOf<'GET /projects'>): Promise<ItemOf<'GET /dashboard'>> {
  const { slug, snapshotCount, buildCount, lastImportAt } = project;
  const [projectId, snapshot] = await Promise.all([projectIdOf(slug), findSnapshot(slug, undefined)]);
  const buildsOf = (branch: { in: string[] } | null): Promise<Build[]> =>
    prisma().build.findMany({
      where: { projectId, branch, sourceBranch: null, uncommitted: false },
      orderBy: LATEST_FIRST,
      take: LATEST_BUILD_COUNT,
    });
  const ofDefault = await buildsOf({ in: await loadDefaultBranches(projectId) });
  const builds = ofDefault.length > 0 ? ofDefault : await buildsOf(null);
  const parts = snapshot
    ? await prisma().part.findMany({
        where: { snapshots: { some: { snapshotId: snapshot.id } } },
        select: { system: true },
      })
    : [];
  const ofGraphs = parts.flatMap(({ system }) => system ?? []);
  return {
    slug,
    systems: sortedUnique(ofGraphs.length > 0 ? ofGraphs : builds.map(({ system }) => system)),
    targetCount: snapshot?.targetCount ?? null,
    edgeCount: snapshot?.edgeCount ?? null,
    snapshotCount,
    buildCount,
    lastImportAt,
    latestBuilds: builds.map(describeBrief),
  };
}

export async function searchProjects(
  { q, limit }: RequestOf<'GET /search'>,
  caller: Caller,
): Promise<AnswerOf<'GET /search'>> {
  const { items, total } = await listProjects({ limit: MAX_PROJECTS }, caller);
  const slugs = items.sort((a, b) => compareText(b.lastImportAt ?? '', a.lastImportAt ?? '')).map(({ slug }) => slug);
  const named = slugs.filter(compileQuery(q)).map((slug) => ({ id: slug, title: slug, detail: '', project: slug }));
  const found: Group[] = named.length > 0 ? [{ type: 'project', total: named.length, items: named }] : [];
  const indexed = await searchIndexed(q, limit, caller);
  const searched = slugs.slice(0, MAX_SEARCHED_PROJECTS);
  for (const project of searched) {
    const { groups } = await search({ project, q, limit }).catch((error: unknown) => {
      // A project that was deleted meanwhile must not fail the search of the others.
      if (!['unknown_project', 'unknown_snapshot'].includes(codeOf(error) ?? '')) throw error;
      return { groups: [] };
    });
    for (const group of groups.filter(({ type }) => !indexed.groups.some((other) => other.type === type)))
      found.push({ ...group, items: group.items.map((item) => ({ ...item, project })) });
  }
  const byType = groupBy([...found, ...indexed.groups.filter((group) => group.total > 0)], ({ type }) => type);
  const groups = GROUP_ORDER.filter((type) => byType.has(type)).map((type) => ({
    type,
    total: byType.get(type)!.reduce((sum, group) => sum + group.total, 0),
    items: interleave(byType.get(type)!, q).slice(0, limit),
  }));
  return { groups, unsearchedCount: Math.max(total - searched.length, indexed.pendingCount) };
}

/** Exact names first, then each project's best before any project's second. */
function interleave(groups: Group[], query: string): Group['items'] {
  const exact = query.trim().toLowerCase();
  return groups
    .flatMap(({ items }) => items.map((item, at) => ({ item, rank: item.title.toLowerCase() === exact ? -1 : at })))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
