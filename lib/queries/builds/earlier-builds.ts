import type { CommitGraph } from '@/lib/commits/commit-graph';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { loadCommitGraph } from '@/lib/store/read/load-commits';
import { loadDefaultBranches } from '@/lib/store/read/load-settings';
import { LATEST_FIRST } from './builds';

/** The limit for each kind: builds of ancestors, of the branch and of the default branch. */
const MAX_BUILDS = 500;
const MAX_ANCESTORS = 1000;

/**
 * The builds of the same tool that came before this one on its line of history, nearest first: those of its commit
 * and its ancestors; then, since the known history may have gaps, those of its branch and of the default branch.
 */
export async function listEarlierBuilds(build: BuildRow): Promise<BuildRow[]> {
  const { projectId, system, commit, branch, number, listedAt } = build;
  const select = (where: object): Promise<BuildRow[]> =>
    prisma().build.findMany({
      where: { projectId, system, number: { not: number }, ...where },
      orderBy: LATEST_FIRST,
      take: MAX_BUILDS,
    });
  const arrivedBefore = { OR: [{ listedAt: { lte: listedAt } }, { number: { lt: number } }] };
  const ofBranch = await select({ branch, ...arrivedBefore });
  const ofDefault = await select({ branch: { in: await loadDefaultBranches(projectId) }, ...arrivedBefore });
  const history = await loadCommitGraph(projectId, [commit, ...[...ofBranch, ...ofDefault].map((row) => row.commit)]);
  const ancestors = commit === null ? [] : history.newestFirst(history.ancestorsOf(commit)).slice(0, MAX_ANCESTORS);
  const distances = new Map<string | null, number>(ancestors.map((id, distance) => [id, distance]));
  const ofAncestors = await select({ commit: { in: ancestors }, uncommitted: false });
  ofAncestors.sort((a, b) => distances.get(a.commit)! - distances.get(b.commit)!);

  const earlier = [ofAncestors, ofBranch, ofDefault].flat().filter((other) => comesBefore(other, build, history));
  return [...new Map(earlier.map((other) => [other.number, other])).values()];
}

function comesBefore(other: BuildRow, build: BuildRow, history: CommitGraph): boolean {
  const byCommits = history.compare(other.commit, build.commit);
  if (byCommits !== 0) return byCommits < 0;
  if (build.uncommitted && !other.uncommitted && other.commit === build.commit) return true;
  // An import time cannot be compared with a start time.
  const areTimed = other.startedAt !== null && build.startedAt !== null;
  return ((areTimed && other.listedAt.getTime() - build.listedAt.getTime()) || other.number - build.number) < 0;
}

/** Prefers a build with the same tag. */
export function nearestOf(builds: BuildRow[], { tag }: BuildRow): BuildRow | undefined {
  return builds.find((other) => other.tag === tag) ?? builds[0];
}
