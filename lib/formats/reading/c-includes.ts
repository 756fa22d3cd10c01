import { getOrCreate, groupBy } from '@/lib/collections/collections';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { baseNameOf, folderOf, joinPath, normalisePath } from '@/lib/text/paths';
import { C_HEADERS, C_SOURCES } from './languages';
import { includeRules, type SourceTree } from './source-tree';

const INCLUDE = /^[ \t]*#[ \t]*(?:include|import|embed)[ \t]*["<]([^">\n]+)[">]/gm;

function hasEnding(globs: string[]): (path: string) => boolean {
  const endings = new Set(globs.map((glob) => glob.slice(1)));
  return (path) => endings.has(path.slice(path.lastIndexOf('.')));
}

export const isCSource = hasEnding(C_SOURCES);
export const isCHeader = hasEnding(C_HEADERS);

/** A cache, since CMake, Ninja and Make may all ask about one checkout. */
const known = new WeakMap<SourceTree, ImpactRule[]>();

/**
 * The includes that rules about headers and include folders miss: those through `..`, and of files that are not
 * headers.
 */
export function readUnusualIncludes(tree: SourceTree): ImpactRule[] {
  if (!known.has(tree)) known.set(tree, findUnusualIncludes(tree));
  return known.get(tree)!;
}

function findUnusualIncludes(tree: SourceTree): ImpactRule[] {
  const byName = groupBy(tree.files, baseNameOf);
  const users = new Map<string, string[]>();
  const waiting = new Set(tree.files.filter((path) => isCSource(path) || isCHeader(path)));
  for (const file of waiting) {
    for (const [, name = ''] of tree.read(file).matchAll(INCLUDE)) {
      if (isCHeader(name) && !name.includes('../')) continue;
      const beside = normalisePath(joinPath(folderOf(file), name));
      const ending = `/${normalisePath(name).replace(/^(?:\.\.\/)+/, '')}`;
      const namesakes = byName.get(baseNameOf(name)) ?? [];
      for (const path of namesakes.includes(beside)
        ? [beside]
        : namesakes.filter((other) => `/${other}`.endsWith(ending))) {
        getOrCreate(users, path, () => []).push(file);
        waiting.add(path);
      }
    }
  }
  return includeRules(users, 'An #include names this file.');
}
