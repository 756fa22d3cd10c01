import type { CostEvidence } from '@/lib/api/rebuilds';
import { getOrCreate, increment } from '@/lib/collections/collections';
import { loadCommitGraph, loadCommits, type StoredCommit } from '@/lib/store/read/load-commits';
import { pathsWithin } from '../commits/changed-files';
import type { SnapshotData } from '../snapshot-data';
import type { SnapshotRow } from '../snapshots';

const DAY_MS = 86_400_000;

export interface ChangeCounts extends Pick<CostEvidence, 'commitCount' | 'since' | 'uncounted'> {
  /** By node: the commits that changed it. */
  changes: Map<number, number>;
}

/** Along first parents, since a merge repeats the changes of the commits that it brings in. */
export async function listCommitsOfPeriod({ projectId, commit }: SnapshotRow, days: number): Promise<string[]> {
  if (commit === null) return [];
  const history = await loadCommitGraph(projectId, [commit]);
  const start = (history.timeOf(commit) ?? -Infinity) - days * DAY_MS;
  return [...history.firstParentsOf(commit)].filter((id) => history.has(id) && (history.timeOf(id) ?? start) >= start);
}

export async function countChanges(snapshotData: SnapshotData, ids: string[]): Promise<ChangeCounts> {
  const commits = ids.length === 0 ? [] : await loadCommits(snapshotData.snapshot.projectId, ids);
  const match = await snapshotData.pathMatcher();
  const known = new Map<string, { nodes: number[]; isGlobal: boolean; isShared: boolean }>();
  const changes = new Map<number, number>();
  const uncounted = { global: 0, definitions: 0, unknown: 0 };
  for (const { paths } of commits) {
    const matches = pathsWithin(snapshotData.snapshot.folder, paths ?? []).map((path) =>
      getOrCreate(known, path, () => {
        const { sources, definitions, everything } = match(path);
        // An edit to a file that defines several targets may have changed any one of them, or none.
        const isShared = definitions.length > 1;
        return { nodes: isShared ? sources : [...sources, ...definitions], isGlobal: everything.length > 0, isShared };
      }),
    );
    for (const node of new Set(matches.flatMap(({ nodes }) => nodes))) increment(changes, node);
    if (paths === null) uncounted.unknown++;
    if (matches.some(({ isGlobal }) => isGlobal)) uncounted.global++;
    if (matches.some(({ isShared }) => isShared)) uncounted.definitions++;
  }
  return { changes, uncounted, commitCount: commits.length, since: oldestTime(commits) };
}

function oldestTime(commits: StoredCommit[]): string | null {
  return commits.findLast(({ time }) => time !== null)?.time?.toISOString() ?? null;
}
