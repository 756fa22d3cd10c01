import { getOrCreate, groupBy } from '@/lib/collections/collections';
import type { ImpactEffect } from '@/lib/model/impact-rules';
import { baseNameOf, folderOf, isWithin } from '@/lib/text/paths';
import { findExact } from '../find-target';
import { isOfSystem } from '../identity/names';
import type { Target, TargetGraph } from '../target-graph';

const known = new WeakMap<TargetGraph, Map<string, SystemTargets>>();

export function targetsBySystem(graph: TargetGraph): Map<string, SystemTargets> {
  let systems = known.get(graph);
  if (!systems) {
    const nodes = groupBy(graph.targets.keys(), (node) => graph.targets[node]!.system);
    graph.targets.forEach(({ system, joined }, node) => {
      for (const other of new Set(joined?.map((name) => name.system)))
        if (other !== system) getOrCreate(nodes, other, () => []).push(node);
    });
    systems = new Map([...nodes].map(([system, members]) => [system, new SystemTargets(graph, system, members)]));
    known.set(graph, systems);
  }
  return systems;
}

/** Selects among one system's targets. Each selection is made once, and shared. */
export class SystemTargets {
  readonly firstParty: number[];
  readonly thirdParty: number[];
  private readonly indexes = new Map<string, Map<string | number | undefined, number[]>>();
  private readonly belowFolder = new Map<string, number[]>();

  constructor(
    private readonly graph: TargetGraph,
    readonly system: string,
    private readonly nodes: number[],
  ) {
    this.firstParty = nodes.filter((node) => !graph.targets[node]!.external);
    this.thirdParty = nodes.filter((node) => graph.targets[node]!.external);
  }

  /** For the effects that do not depend on a changed path. */
  selectedBy(effect: ImpactEffect): number[] {
    if (effect.type === 'everything') return this.firstParty;
    if (effect.type === 'third-party') return this.thirdParty;
    if (effect.type === 'targets') return this.labelled(effect.labels);
    if (effect.type === 'below') return this.declaredBelow(effect.folder ?? '');
    return effect.type === 'folders' ? this.inFolders(effect.folders) : [];
  }

  /** Unknown labels are left out. A generator brings its children. */
  labelled(labels: string[]): number[] {
    const { targets } = this.graph;
    return labels.flatMap((label) => {
      // A label that another system uses too has the system's name as a suffix.
      const node = [label, `${label} (${this.system})`]
        .map((spelling) => findExact(this.graph, spelling))
        .find((found) => found >= 0 && isOfSystem(targets[found]!, this.system));
      if (node === undefined) return [];
      return targets[node]!.generator
        ? [node, ...(this.index('parent', ({ parent }) => parent).get(node) ?? [])]
        : node;
    });
  }

  private inFolders(folders: string[]): number[] {
    const byFolder = this.index('folder', ({ folder }) => folder);
    return folders.flatMap((folder) => byFolder.get(folder) ?? []);
  }

  declaredBelow(folder: string): number[] {
    return getOrCreate(this.belowFolder, folder, () =>
      [...this.index('declaration', ({ definedIn, external }) => (external ? undefined : (definedIn ?? undefined)))]
        .filter(([definedIn]) => definedIn !== undefined && isWithin(String(definedIn), folder))
        .flatMap(([, nodes]) => nodes),
    );
  }

  /** The first-party targets of the nearest folder above the path that has any. */
  nearest(path: string, exceptRoot = false): number[] {
    // A target that no file declares has the empty folder because its folder is unknown.
    const byFolder = this.index('own folder', ({ folder, definedIn, external }) =>
      external || definedIn === null ? undefined : folder,
    );
    let folder = path;
    while (folder !== '' && !byFolder.has(folder)) folder = folderOf(folder);
    return folder === '' && (exceptRoot || /^(?:\.\.)?\//.test(path)) ? [] : (byFolder.get(folder) ?? []);
  }

  /** The targets whose declaring file, or else whose library or label, has the name that this file has. */
  namedLike(path: string, separator: string, wildcard: string): number[] {
    const nameOf = (file: string): string =>
      baseNameOf(file)
        .replace(/\.[^.]*$/, '')
        .split(separator, 1)[0]!;
    const byName = this.index(`name ${separator}`, ({ definedIn, parent, library, label }) =>
      definedIn !== null ? nameOf(definedIn) : parent < 0 ? (library ?? label) : undefined,
    );
    const [start, rest] = nameOf(path).split(wildcard);
    if (rest === undefined) return byName.get(start) ?? [];
    return [...byName].flatMap(([name, nodes]) => (name !== undefined && String(name).startsWith(start!) ? nodes : []));
  }

  private index(
    name: string,
    keyOf: (target: Target) => string | number | undefined,
  ): Map<string | number | undefined, number[]> {
    return getOrCreate(this.indexes, name, () => groupBy(this.nodes, (node) => keyOf(this.graph.targets[node]!)));
  }
}
