import { sortedUnique } from '@/lib/collections/collections';
import type { CommitGraph } from '@/lib/commits/commit-graph';
import { compareMaps, type ChangeKind } from '@/lib/graph/content-changes';
import { cached } from '@/lib/store/read/cache';
import { loadCommitGraph, loadCommits } from '@/lib/store/read/load-commits';
import { findHashedPart, loadDifferingFiles } from '@/lib/store/read/load-tracked-files';
import type { SnapshotRow } from '../snapshots';

export interface ChangedFile {
  path: string;
  /** Commits name only paths, so a file known only from commits is `changed`, even if it was added or removed. */
  change: ChangeKind;
}

/** If two states are more commits apart than this, the changes between them count as unknown. */
export const MAX_COMMITS_BETWEEN = 2000;
const BYTES_PER_FILE = 200;

/**
 * The files that differ, in path order: by the hashes of both snapshots, else by the commits between them. Null if
 * neither is available. `commits` saves loading the history for each of many pairs.
 */
export async function changedFiles(
  base: SnapshotRow,
  head: SnapshotRow,
  commits?: CommitGraph,
): Promise<ChangedFile[] | null> {
  if (base.id === head.id) return [];
  if (base.folder !== head.folder) return null;
  const [was, is] = await Promise.all([findHashedPart(base.id), findHashedPart(head.id)]);
  if (was !== null && is !== null) {
    return cached(
      `changed-files:${was}:${is}`,
      () => compareHashes(was, is),
      (files) => files.length * BYTES_PER_FILE,
    );
  }
  if (base.uncommitted || head.uncommitted) return null;
  return changedByCommits(head, base.commit, head.commit, commits);
}

async function compareHashes(basePart: number, headPart: number): Promise<ChangedFile[]> {
  const [before, after] = await loadDifferingFiles(basePart, headPart);
  return compareMaps(new Map(before), new Map(after)).map(({ key, change }) => ({ path: key, change }));
}

/** Also lists a file that one commit changed and another changed back. */
export async function changedByCommits(
  { projectId, folder }: Pick<SnapshotRow, 'projectId' | 'folder'>,
  base: string | null,
  head: string | null,
  commits?: CommitGraph,
): Promise<ChangedFile[] | null> {
  if (base === null || head === null) return null;
  const ids = (commits ?? (await loadCommitGraph(projectId, [base, head]))).firstParentsBetween(base, head);
  if (!ids || ids.length > MAX_COMMITS_BETWEEN) return null;
  const between = ids.length === 0 ? [] : await loadCommits(projectId, ids);
  if (between.some(({ paths }) => paths === null)) return null;
  const paths = sortedUnique(between.flatMap((commit) => pathsWithin(folder, commit.paths!)));
  return paths.map((path) => ({ path, change: 'changed' }));
}

/** A commit's paths start at the repository's root, and a snapshot's at its folder. */
export function pathsWithin(folder: string, paths: string[]): string[] {
  if (folder === '') return paths;
  return paths.flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));
}
