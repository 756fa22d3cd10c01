import type { TargetRecord } from '@/lib/model/graph-records';
import { folderOf } from '@/lib/text/paths';

/** Spelled out in full up to 2.7. */
export const MULTICONFIG_PREFIX = /^(?:mc|multiconfig):[^:]*:/;

/**
 * Builds a target from a recipe's name. `zlib-native`, `nativesdk-zlib` and `lib32-zlib` are all the library zlib. The
 * name is a poor guide to what is an image (`libsdl2-image`), so callers that know better say so.
 */
export function recipeTarget(name: string, isImage = /(?:^|-)image(?:-|$)/.test(name)): TargetRecord {
  const library = name
    .replace(MULTICONFIG_PREFIX, '')
    .replace(/^(?:nativesdk|lib32|lib64|libx32)-/, '')
    .replace(/-native$|-cross(?:sdk|-canadian)?(?:-.*)?$|-source-\d.*$/s, '');
  const isAssembly = isImage || library.startsWith('packagegroup-');
  return { label: name, kind: 'recipe', level: 'recipe', library: isAssembly ? undefined : library };
}

/** `PE:PV-PR` as BitBake prints it, where an empty epoch leaves a leading colon. */
export function recipeVersion(printed: string): string | undefined {
  return printed.replace(/^0?:/, '') || undefined;
}

/** The same version, from a file that holds PE, PV and PR separately. */
export function versionFromFields(field: (key: string) => string | undefined): string | undefined {
  const version = field('PV');
  const revision = field('PR');
  return version && recipeVersion(`${field('PE') ?? ''}:${version}${revision ? `-${revision}` : ''}`);
}

/** Locates a recipe by its file, relative to the layer: the path above the layer differs between machines. */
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

export function words(list: string | undefined): string[] {
  return list?.match(/\S+/g) ?? [];
}
