import { getOrCreate } from '@/lib/collections/collections';
import { folderOf } from '@/lib/text/paths';
import { filesOfTarget, type FileIndex } from '../file-index';
import type { TargetGraph } from '../target-graph';
import type { SystemTargets } from './system-targets';

/**
 * For systems without impact rules. If a system lists no sources, a target claims every file beside its declaration.
 */
export function createFolderClaims(
  graph: TargetGraph,
  files: FileIndex,
  { firstParty, thirdParty }: SystemTargets,
): (path: string) => number[] {
  const byFolder = new Map<string, number[]>();
  const hasSources = (node: number): boolean => filesOfTarget(files, node, 'source').length > 0;
  for (const node of firstParty.some(hasSources) || thirdParty.some(hasSources) ? [] : firstParty) {
    const { definedIn } = graph.targets[node]!;
    if (definedIn !== null) getOrCreate(byFolder, folderOf(definedIn), () => []).push(node);
  }
  return (path) => {
    let folder = folderOf(path);
    while (folder !== '' && !byFolder.has(folder)) folder = folderOf(folder);
    return byFolder.get(folder) ?? [];
  };
}
