import { nearestTexts } from '@/lib/graph/text-search';
import { looseName } from '@/lib/libraries/ecosystems';
import { LibraryIndex, type IndexedLibrary } from '@/lib/libraries/library-index';
import { RequestError } from '@/lib/runtime/errors';
import type { SnapshotData } from './snapshot-data';

export function librariesOf(snapshotData: SnapshotData): Promise<LibraryIndex> {
  return snapshotData.derive(
    'libraries',
    () => new LibraryIndex(snapshotData.graph),
    20 * snapshotData.graph.targets.length,
  );
}

/** Several, where ecosystems share the name. */
export async function findLibraries(snapshotData: SnapshotData, name: string): Promise<IndexedLibrary[]> {
  const index = await librariesOf(snapshotData);
  const found = index.find(name);
  if (found.length > 0) return found;
  const names = index.all.map(({ summary }) => looseName(summary.name));
  const near = nearestTexts(names, name, 3).map((at) => index.all[at]!.summary.id);
  const hint = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new RequestError('not_found', `There is no library "${name}" in this snapshot.${hint}`);
}

export async function findLibraryMembers(snapshotData: SnapshotData, name: string): Promise<number[]> {
  return (await findLibraries(snapshotData, name)).flatMap(({ members }) => members);
}
