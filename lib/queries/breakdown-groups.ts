import { THIRD_PARTY } from '@/lib/api/names';
import { getOrCreate } from '@/lib/collections/collections';
import type { SnapshotData } from './snapshot-data';
import { ownersOrUnowned } from './target-filter';

/** As many rows as a person can scan quickly. */
const MAX_FOLDER_ROWS = 50;
const ROOT_FOLDER = '(root)';

/** The rows of a breakdown that each node counts in. A target with two owners counts for both. */
export async function breakdownGroups(
  snapshotData: SnapshotData,
  nodes: Iterable<number>,
  by: 'folder' | 'owner' | 'kind',
): Promise<(node: number) => string[]> {
  const { targets } = snapshotData.graph;
  if (by === 'kind') return (node) => [targets[node]!.kind];
  if (by === 'owner') {
    const ownersOf = await snapshotData.ownersOf();
    return (node) => ownersOrUnowned(ownersOf(node));
  }
  const folderOf = (node: number): string =>
    targets[node]!.external ? THIRD_PARTY : targets[node]!.folder || ROOT_FOLDER;
  const depth = deepestThatFits(new Set(Array.from(nodes, folderOf)));
  const groups = new Map<string, string[]>();
  return (node) => getOrCreate(groups, folderOf(node), () => [cutAt(folderOf(node), depth)]);
}

function cutAt(folder: string, depth: number): string {
  return folder.split('/', depth).join('/');
}

function deepestThatFits(folders: Set<string>): number {
  for (let depth = 1, count = 0; ; depth++) {
    const deeperCount = new Set(Array.from(folders, (folder) => cutAt(folder, depth + 1))).size;
    // One row that holds everything is useless, so the next level is used however long it is.
    if (deeperCount > MAX_FOLDER_ROWS && count !== 1) return depth;
    if (deeperCount === folders.size) return depth + 1;
    count = deeperCount;
  }
}
