/** The `require` and `include` lines of a checkout's layers, which no export of BitBake holds. */
import { getOrCreate, groupBy } from '@/lib/collections/collections';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { compileGlob, escapeGlob } from '@/lib/text/glob';
import { baseNameOf, folderOf, joinPath, normalisePath } from '@/lib/text/paths';
import { includeRules, type SourceTree } from '../reading/source-tree';

const METADATA = /\.(?:bb|bbappend|bbclass|inc|conf)$/;
const DIRECTIVE = /^[ \t]*(?:require|include|include_all)[ \t]+(.+)/gm;
const VARIABLE = /\$\{[^{}]*\}/g;

export function readYoctoRules(tree: SourceTree): ImpactRule[] {
  const metadata = tree.files.filter((path) => METADATA.test(path));
  const byName = groupBy(metadata, baseNameOf);
  const users = new Map<string, string[]>();
  for (const file of metadata) {
    for (const [, line = ''] of tree.read(file).matchAll(DIRECTIVE)) {
      // Inline Python chooses among quoted names.
      const names = line.includes('${@')
        ? line.split(/['"]/).filter((word) => METADATA.test(word))
        : line.trim().split(/\s+/);
      for (const name of names)
        for (const path of filesNamed(name, file, metadata, byName)) getOrCreate(users, path, () => []).push(file);
    }
  }
  return includeRules(users, 'A require or include line names it.');
}

/** BitBake looks beside the file, and then from the top of each layer. A variable may expand to anything. */
function filesNamed(name: string, from: string, metadata: string[], byName: Map<string, string[]>): string[] {
  const glob = name.split(VARIABLE).map(escapeGlob).join('*');
  const beside = compileGlob(normalisePath(joinPath(escapeGlob(folderOf(from)), glob)));
  const inLayer = name.includes('/') ? compileGlob(`*/${glob}`) : () => false;
  const candidates = baseNameOf(name).includes('${') ? metadata : (byName.get(baseNameOf(name)) ?? []);
  return candidates.filter((path) => path !== from && (beside(path) || inLayer(`/${path}`)));
}
