/** Information that is in a project's CMake files but not in the file API. */
import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { baseNameOf } from '@/lib/text/paths';
import { isCHeader, isCSource, readUnusualIncludes } from '../reading/c-includes';
import { includeRules, type SourceTree } from '../reading/source-tree';

/** Commands and keywords whose effect is seen outside their folder, with no dependency to show it. */
const REACHES_OTHER_FOLDERS =
  /\b(?:INTERFACE|IMPORTED|CACHE|PARENT_SCOPE|GLOBAL|PROPAGATE)\b|\b(?:option|function|macro|configure_file|include|find_\w+|file|execute_process|set_(?:target_)?propert\w+)\s*\(/i;

export function readCmakeRules(tree: SourceTree): ImpactRule[] {
  const byName = groupBy(tree.files, baseNameOf);
  const farReaching: string[] = [];
  const users = new Map<string, string[]>();
  for (const file of tree.files.filter((path) => /(?:^|\/)CMakeLists\.txt$|\.cmake$/.test(path))) {
    const text = tree.read(file).replace(/^\s*#.*/gm, '');
    if (REACHES_OTHER_FOLDERS.test(text)) farReaching.push(escapeGlob(file));
    // The reply does not list what custom commands depend on, nor linker scripts.
    for (const word of new Set(text.split(/[^\w.+@/-]+/))) {
      const ending = `/${word.replace(/^(?:\.{0,2}\/)+/, '')}`;
      for (const path of byName.get(baseNameOf(word)) ?? []) {
        const isKnown = isCSource(path) || isCHeader(path) || baseNameOf(path) === 'CMakeLists.txt';
        if (!isKnown && `/${path}`.endsWith(ending)) getOrCreate(users, path, () => []).push(file);
      }
    }
  }
  return [
    affectsEverything('It defines something that other folders can use.', ...farReaching),
    ...includeRules(users, 'A CMake file names it.'),
    ...readUnusualIncludes(tree),
  ];
}
