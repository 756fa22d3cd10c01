import type { TargetRecord } from '@/lib/model/graph-records';
import { folderOf } from '@/lib/model/paths';

/** What the name of a recipe tells. `zlib-native`, `nativesdk-zlib` and `lib32-zlib` are all the library zlib. */
export function recipeTarget(name: string): TargetRecord {
  const library = name
    .replace(/^mc:[^:]*:/, '')
    .replace(/^(?:nativesdk|lib32|lib64|libx32)-/, '')
    .replace(/-native$|-cross(?:sdk|-canadian)?(?:-.*)?$/, '');
  const isAssembly = /^packagegroup-|(?:^|-)image(?:-|$)/.test(library);
  return { label: name, kind: 'recipe', level: 'recipe', library: isAssembly ? undefined : library };
}

/** `PE:PV-PR` as BitBake prints it, where an empty epoch leaves a leading colon. */
export function recipeVersion(printed: string): string | undefined {
  return printed.replace(/^0?:/, '') || undefined;
}

/** Places a recipe by its file, from the layer down: what lies above the layer differs between machines. */
export function placeOfRecipeFile(file: string): Pick<TargetRecord, 'folder' | 'definedIn' | 'origin'> {
  const segments = file.split('/').slice(1);
  const folders = segments.slice(0, -1);
  const recipes = folders.findLastIndex((name) => /^recipes(?:-|$)/.test(name));
  const dynamic = folders.lastIndexOf('dynamic-layers');
  const named = folders.findLastIndex((name) => /^meta(?:-|$)/.test(name));
  const layer = dynamic > 0 ? dynamic - 1 : recipes > 0 ? recipes - 1 : named >= 0 ? named : folders.length - 2;
  const definedIn = segments.slice(Math.max(layer, 0)).join('/');
  return definedIn ? { folder: folderOf(definedIn), definedIn, origin: folders[layer] } : {};
}
