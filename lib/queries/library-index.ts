import { nearestTexts } from '@/lib/graph/text-search';
import { looseName } from '@/lib/libraries/ecosystems';
import { LibraryIndex, type IndexedLibrary } from '@/lib/libraries/library-index';
import { Refusal } from '@/lib/model/errors';
import type { Atlas } from './atlas';

export function librariesOf(atlas: Atlas): Promise<LibraryIndex> {
  return atlas.derive('libraries', () => new LibraryIndex(atlas.graph), 20 * atlas.graph.targets.length);
}

/** Several, where ecosystems share the name. */
export async function findLibraries(atlas: Atlas, name: string): Promise<IndexedLibrary[]> {
  const index = await librariesOf(atlas);
  const found = index.find(name);
  if (found.length > 0) return found;
  const names = index.all.map(({ summary }) => looseName(summary.name));
  const near = nearestTexts(names, name, 3).map((at) => index.all[at]!.summary.id);
  const hint = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new Refusal('not_found', `There is no library "${name}" in this snapshot.${hint}`);
}

export async function findLibraryMembers(atlas: Atlas, name: string): Promise<number[]> {
  return (await findLibraries(atlas, name)).flatMap(({ members }) => members);
}
