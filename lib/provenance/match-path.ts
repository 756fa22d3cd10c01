/** Finds the file that a person means by a path from somewhere else: a build machine, or a tool's output folder. */
import { baseNameOf, normalisePath } from '@/lib/text/paths';

export interface KnownFile {
  path: string;
  isOutput: boolean;
}

/** Where a build stages an image's or a package's files. */
const STAGING_FOLDER =
  /^.*?\/(?:rootfs|image|package|packages-split\/[^/]+|sysroot-destdir)(?=\/(?:usr|s?bin|etc|lib\w*|var|opt|boot)\/)/;
/** A link that a tool leaves in the workspace, into a folder of outputs whose real name is longer. */
const OUTPUT_LINK = /^(?:.*\/)?[\w.]+-(?:bin|genfiles)\//;

export function withoutStagingFolder(path: string): string {
  return normalisePath(path).replace(STAGING_FOLDER, '');
}

/**
 * `namesakes` have the path's base name. A path that starts in one of the repository's own folders is taken literally,
 * so that `a/b/BUILD` is never answered with `b/BUILD`.
 */
export function matchByEnd<Known extends KnownFile>(
  given: string,
  namesakes: Known[],
  isOwnFolder: (name: string) => boolean,
): Known | undefined {
  const path = normalisePath(given);
  const exact = namesakes.find((known) => known.path === path);
  if (exact) return exact;

  const isForeign = path.startsWith('/') || !isOwnFolder(path.split('/')[0]!);
  const isTelling = ({ path: end, isOutput }: Known): boolean =>
    !end.startsWith('/') && (isOutput || end.includes('/'));
  const [longest] = namesakes
    .filter((known) => isForeign && isTelling(known) && path.endsWith(`/${known.path}`))
    .sort((a, b) => b.path.length - a.path.length);
  const end = path.replace(OUTPUT_LINK, '');
  if (longest && (end === path || longest.path === end)) return longest;
  if (end === baseNameOf(path) && end === path) return undefined;
  return namesakes
    .filter((known) => known.isOutput && known.path.endsWith(`/${end}`))
    .sort((a, b) => a.path.length - b.path.length)[0];
}

/** The length of the common suffix of two paths. */
export function sharedEnd(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}
