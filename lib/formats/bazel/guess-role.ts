/** For exports that name a label without saying what it is. */
import { folderOfLabel, splitLabel } from './labels';

const ANY_EXTENSION =
  /\.[a-zA-Z][a-zA-Z0-9+]{0,9}$|[:/](?:LICEN[CS]E|NOTICE|README|VERSION|BUILD|Dockerfile|Makefile)$/;
/** Rules have dots in their names too (`image.push`), so what has a dependency needs a well-known extension. */
const GENERATED_EXTENSION =
  /\.(?:[ch](?:c|pp|xx)?|inc|go|java|kt|py|rs|swift|[jt]s|sh|(?:src)?jar|tar|zip|txt|json|ya?ml|xml)$/;

export function looksLikeFile(label: string): boolean {
  return ANY_EXTENSION.test(label);
}

/** A source file depends on nothing, and a generated file only on its rule, which is in the same package. */
export function guessRole(label: string, dependencies: string[]): 'rule' | 'source' | 'generated' {
  const [first] = dependencies;
  if (first === undefined) return looksLikeFile(label) ? 'source' : 'rule';
  const isOwnRule = !looksLikeFile(first) && folderOfLabel(splitLabel(first)) === folderOfLabel(splitLabel(label));
  return dependencies.length === 1 && isOwnRule && GENERATED_EXTENSION.test(label) ? 'generated' : 'rule';
}
