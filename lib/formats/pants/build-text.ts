/** Pants 2.7 had no `_raw` fields: its `dependencies` and `sources` are the BUILD text itself. */
import { isWithin, joinPath } from '@/lib/text/paths';
import { addressFromRoot, declarationOf, looksLikeFile, type Address } from './addresses';
import type { Fields } from './fields';

export interface Listed {
  dependencies?: string[] | null;
  sources?: string[] | null;
}

export const BUILD_TEXT_WARNING =
  'This peek output is that of Pants 2.7, which prints BUILD text: inferred dependencies, and the files that globs ' +
  'match, are missing. Export it with Pants 2.8 or later.';

export function isBuildText(address: Address, kind: string | undefined, listed: Listed, fields: Fields): boolean {
  if (Object.keys(fields).some((key) => key.endsWith('_raw') || key === 'sources_fingerprint')) return false;
  return (
    kind === 'python_library' ||
    listed.dependencies === null ||
    (listed.dependencies ?? []).some((entry) => /^(?:[:!]|\.\/)/.test(entry)) ||
    (listed.sources ?? []).some((source) => isPattern(source) || !isWithin(source, address.path))
  );
}

/** Derives what a later version would print, as far as possible without the files. */
export function resolveBuildText(address: Address, { dependencies, sources }: Listed): Listed {
  const isFile = looksLikeFile(address);
  const { folder } = declarationOf(address, isFile);
  const named = sources?.filter((source) => !isPattern(source)).map((source) => joinPath(folder, source));
  return {
    dependencies: dependencies?.flatMap((entry) => (/^!|^$/.test(entry) ? [] : addressFromRoot(entry, folder))),
    sources: isFile ? [address.path] : named,
  };
}

function isPattern(source: string): boolean {
  return source.startsWith('!') || source.includes('*');
}
