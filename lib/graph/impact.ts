import { getOrCreate } from '@/lib/model/collections';
import { baseNameOf, folderOf, normalisePath } from '@/lib/model/paths';
import { filesOfTarget, findFile, targetsOfFile, type FileIndex } from './file-index';
import { flagsOf, type EdgeMask, type TargetGraph } from './target-graph';
import { keepFlagged, walk, type Walk } from './walk';

export interface Impact {
  /** Nearest first. */
  affected: Uint32Array;
  walk: Walk;
  /** The changed path that an affected node's shortest chain starts from. */
  causeOf: (node: number) => string;
  unmatched: string[];
}

/**
 * What a change to some files affects. Generators are passed through but not listed: a tool that is handed a
 * generator expands it to all its files, and a file's siblings are not affected by it.
 */
export function findImpact(graph: TargetGraph, targetsOfPath: PathMatcher, paths: string[], edges?: EdgeMask): Impact {
  const causes = new Map<number, string>();
  const unmatched: string[] = [];
  for (const path of paths) {
    const { sources, definitions } = targetsOfPath(path);
    const nodes = [...sources, ...definitions];
    if (nodes.length === 0) unmatched.push(path);
    for (const node of nodes) if (!causes.has(node)) causes.set(node, path);
  }
  const reached = walk(graph.rdeps, causes.keys(), { edges, opposite: graph.deps });
  const causeOf = (node: number): string => {
    let known = node;
    while (!causes.has(known)) known = reached.previous[known]!;
    // Kept, so that the next node down a long chain need not go all the way back.
    causes.set(node, causes.get(known)!);
    return causes.get(known)!;
  };
  return { affected: keepFlagged(reached.order, flagsOf(graph).isGenerator, false), walk: reached, causeOf, unmatched };
}

/** `BUILD`, `BUILD.bazel` and `BUILD.pants` are one file to us, since not every export says which it was. */
function declarationKey(path: string): string {
  return /^BUILD(?:\.|$)/.test(baseNameOf(path)) ? `${folderOf(path)}/BUILD` : path;
}

/** What a change to one path touches directly. */
export interface PathMatch {
  /** The targets that read the file. */
  sources: number[];
  /** The targets that the file defines, or helps to define. */
  definitions: number[];
  /** Why it may affect any target of a system. */
  everything: { system: string; reason: string }[];
}

export type PathMatcher = (path: string) => PathMatch;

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
    const sources = [...(own.length > 0 ? own : consumers), ...(declared ? [] : (inFolder.get(folder) ?? []))];
    return { sources, definitions: declared ?? [], everything: [] };
  };
}
