import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { baseNameOf, folderOf } from '@/lib/text/paths';
import { findFile, targetsOfFile, type FileIndex, type FileRole } from '../file-index';
import { indexInSorted, lowerBound } from '../sorted-search';
import type { TargetGraph } from '../target-graph';
import type { Hit } from './path-match';

/** The start of a path that is absolute, or that is given from a build folder. */
const NOT_FROM_ROOT = /^(?:(?:[A-Za-z]:)?\/|(?:\.\.\/)+)/;

/** `BUILD`, `BUILD.bazel` and `BUILD.pants` are one file to us, since not every export says which it was. */
function declarationKey(path: string): string {
  return /^BUILD(?:\.|$)/.test(baseNameOf(path)) ? `${folderOf(path)}/BUILD` : path;
}

function extensionOf(path: string): string {
  return /\.[^./]*$/.exec(path)?.[0] ?? '';
}

/** The paths within a folder, of a sorted list. */
export function pathsWithin(paths: readonly string[], folder: string): string[] {
  if (folder === '') return [...paths];
  // "0" is the character after the slash.
  return paths.slice(lowerBound(paths, `${folder}/`, String), lowerBound(paths, `${folder}0`, String));
}

/** Finds targets by the files that the graph itself names: their sources, outputs and declarations. */
export class ListedFiles {
  private readonly declarations = new Map<string, number[]>();
  private readonly declaringFiles: string[];
  /** By file name. */
  private readonly notFromRoot: Map<string, string[]>;
  private sourcesByFolder: Map<string, string[]> | undefined;

  constructor(
    private readonly graph: TargetGraph,
    private readonly files: FileIndex,
  ) {
    for (const [definedIn, nodes] of groupBy(graph.targets.keys(), (node) => graph.targets[node]!.definedIn)) {
      if (definedIn === null) continue;
      const key = declarationKey(definedIn);
      this.declarations.set(key, this.declarations.get(key)?.concat(nodes) ?? nodes);
    }
    graph.targets.forEach(({ joined }, node) => {
      for (const { definedIn } of joined ?? [])
        if (definedIn !== null) getOrCreate(this.declarations, declarationKey(definedIn), () => []).push(node);
    });
    this.declaringFiles = [...this.declarations.keys()].sort();
    this.notFromRoot = groupBy(
      files.paths.filter((path) => NOT_FROM_ROOT.test(path)),
      baseNameOf,
    );
  }

  isSource(path: string): boolean {
    return this.nodesOf(path, 'source').length > 0;
  }

  declaredIn(path: string): number[] | undefined {
    return this.declarations.get(declarationKey(path));
  }

  /** `given` is the path as it was asked for, and `path` its normal form. */
  hitsOf(given: string, path: string): Hit[] {
    const hits = [
      ...this.bySystem(this.readersOf(this.files.paths[findFile(this.files, given)] ?? path)),
      ...this.bySystem(this.declaredIn(path), { defines: true }),
      ...this.bySystem(this.nodesOf(path, 'output'), { reason: 'The target makes this file.' }),
    ];
    for (const listed of this.notFromRoot.get(baseNameOf(path)) ?? []) {
      const isSame = listed.endsWith(`/${path}`) || path.endsWith(`/${listed.replace(NOT_FROM_ROOT, '')}`);
      if (isSame) hits.push(...this.bySystem(this.readersOf(listed), { reason: `The export calls it ${listed}.` }));
    }
    for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) {
      const readers = this.readersOf(folder);
      if (readers.length > 0) hits.push(...this.bySystem(readers, { reason: `The folder ${folder} is a source.` }));
    }
    return hits;
  }

  /** The sources and declarations within a path that is a folder, as a submodule is. */
  within(folder: string): string[] {
    const sources = pathsWithin(this.files.paths, folder).filter((path) => this.isSource(path));
    return sources.concat(pathsWithin(this.declaringFiles, folder));
  }

  /**
   * For a file that a glob may have matched before it was deleted: the readers of such files in its folder. Where it
   * was certainly deleted, the readers of any file in the nearest folder that has sources.
   */
  guessesFor(path: string, isGone: boolean): Hit[] {
    const byFolder = (this.sourcesByFolder ??= this.groupSources());
    let folder = folderOf(path);
    let siblings = (byFolder.get(folder) ?? []).filter((other) => extensionOf(other) === extensionOf(path));
    for (; isGone && siblings.length === 0 && folder !== ''; folder = folderOf(folder))
      siblings = byFolder.get(folder) ?? [];
    return this.bySystem([...new Set(siblings.flatMap((sibling) => this.readersOf(sibling)))], {
      isGuess: true,
      ifDeleted: true,
      reason:
        'The snapshot does not have this file. If it was deleted, the target may have read it, as it does its neighbours.',
    });
  }

  private groupSources(): Map<string, string[]> {
    const byFolder = new Map<string, string[]>();
    for (const path of this.files.paths)
      if (this.isSource(path)) getOrCreate(byFolder, folderOf(path), () => []).push(path);
    return byFolder;
  }

  private readersOf(path: string): number[] {
    const readers = this.nodesOf(path, 'source');
    // A generator's sources are those of all its children, so it counts only where no child has the file.
    const own = readers.filter((node) => !this.graph.targets[node]!.generator);
    return own.length > 0 ? own : readers;
  }

  private nodesOf(path: string, role: FileRole): number[] {
    return targetsOfFile(this.files, indexInSorted(this.files.paths, path, String), role).map(({ other }) => other);
  }

  private bySystem(nodes: number[] = [], fields: Omit<Hit, 'system' | 'nodes'> = {}): Hit[] {
    if (nodes.length === 0) return [];
    const systems = groupBy(nodes, (node) => this.graph.targets[node]!.system);
    return [...systems].map(([system, members]) => ({ system, nodes: members, ...fields }));
  }
}
