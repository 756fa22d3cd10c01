import { getOrCreate } from '@/lib/model/collections';
import { baseNameOf, folderOf, normalisePath } from '@/lib/model/paths';
import { filesOfTarget, findFile, targetsOfFile, type FileIndex } from './file-index';
import { flagsOf, type EdgeMask, type TargetGraph } from './target-graph';
import { keepFlagged, walk, type Walk } from './walk';

export interface Impact {
  /** Nearest first. */
  affected: Uint32Array;
  walk: Walk;
  /** For each affected node, the index of the changed path that its shortest chain starts from. */
  causes: Uint32Array;
  unmatched: string[];
}

/**
 * What a change to some files affects. Generators are passed through but not listed: a tool that is handed a
 * generator expands it to all its files, and a file's siblings are not affected by it.
 */
export function findImpact(graph: TargetGraph, targetsOfPath: PathMatcher, paths: string[], edges?: EdgeMask): Impact {
  const causes = new Uint32Array(graph.targets.length);
  const starts = new Set<number>();
  const unmatched: string[] = [];
  paths.forEach((path, index) => {
    const nodes = targetsOfPath(path);
    if (nodes.length === 0) unmatched.push(path);
    for (const node of nodes) {
      if (!starts.has(node)) causes[node] = index;
      starts.add(node);
    }
  });
  const reached = walk(graph.rdeps, starts, { edges, opposite: graph.deps });
  const { order, previous } = reached;
  for (let at = starts.size; at < order.length; at++) causes[order[at]!] = causes[previous[order[at]!]!]!;
  const { isGenerator } = flagsOf(graph);
  const affected = keepFlagged(order, isGenerator, false);
  return { affected, walk: reached, causes, unmatched };
}

/** `BUILD`, `BUILD.bazel` and `BUILD.pants` are one file to us, since not every export says which it was. */
function declarationKey(path: string): string {
  return /^BUILD(?:\.|$)/.test(baseNameOf(path)) ? `${folderOf(path)}/BUILD` : path;
}

/** Gives the targets that a change to a path touches directly. */
export type PathMatcher = (path: string) => number[];

export function createPathMatcher(graph: TargetGraph, files: FileIndex): PathMatcher {
  const declaredIn = new Map<string, number[]>();
  const byDeclaration = new Map<string, number[]>();
  const systemsWithSources = new Set<string>();
  graph.targets.forEach(({ definedIn, system }, node) => {
    if (definedIn !== null) getOrCreate(byDeclaration, definedIn, () => []).push(node);
    if (!systemsWithSources.has(system) && filesOfTarget(files, node, 'source').length > 0)
      systemsWithSources.add(system);
  });
  // Where a system lists no sources, as Nx and Yocto do not, a target stands for all that lies beside its declaration.
  const inFolder = new Map<string, number[]>();
  for (const [definedIn, nodes] of byDeclaration) {
    const declared = getOrCreate(declaredIn, declarationKey(definedIn), () => []);
    for (const node of nodes) {
      declared.push(node);
      const { system, external } = graph.targets[node]!;
      if (!systemsWithSources.has(system) && !external) getOrCreate(inFolder, folderOf(definedIn), () => []).push(node);
    }
  }

  return (given) => {
    const path = normalisePath(given);
    const consumers = targetsOfFile(files, findFile(files, given), 'source').map(({ other }) => other);
    // A generator's sources are those of all its children, so it counts only where no child has the file.
    const own = consumers.filter((node) => !graph.targets[node]!.generator);
    const declared = declaredIn.get(declarationKey(path));
    let folder = folderOf(path);
    while (folder !== '' && !inFolder.has(folder)) folder = folderOf(folder);
    return [...(own.length > 0 ? own : consumers), ...(declared ?? inFolder.get(folder) ?? [])];
  };
}
