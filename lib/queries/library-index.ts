import { indexLibraries, libraryKey, type IndexedLibrary } from '@/lib/graph/libraries';
import { nearestTexts } from '@/lib/graph/text-search';
import { Refusal } from '@/lib/model/errors';
import type { Atlas } from './atlas';

export function librariesOf(atlas: Atlas): Promise<Map<string, IndexedLibrary>> {
  return atlas.derive('libraries', () => indexLibraries(atlas.graph), 20 * atlas.graph.targets.length);
}

export async function findLibrary(atlas: Atlas, name: string): Promise<IndexedLibrary> {
  const libraries = await librariesOf(atlas);
  const found = libraries.get(libraryKey(name));
  if (found) return found;
  const keys = [...libraries.keys()];
  const near = nearestTexts(keys, name, 3).map((at) => libraries.get(keys[at]!)!.summary.name);
  const hint = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new Refusal('not_found', `There is no library "${name}" in this snapshot.${hint}`);
}
