/** The tree that a view's groups are cut from. */
import type { ViewRequest } from '@/lib/api/graph';
import { DIRECT, INDIRECT, THIRD_PARTY } from '@/lib/api/names';
import { getOrCreate } from '@/lib/collections/collections';
import { forEachLink } from '@/lib/graph/adjacency';
import { findDepths } from '@/lib/graph/components';
import { buildGroupTree, type Group, type Leaf } from '@/lib/graph/group-tree';
import { MIN_OWN_TARGETS } from '@/lib/graph/roll-up';
import type { Target, TargetGraph } from '@/lib/graph/target-graph';
import { baseNameOf } from '@/lib/text/paths';
import { ownersOrUnowned } from '../target-filter';
import type { Selection } from './selection';

export type Grouping = ViewRequest['group'];

/** Among libraries that own code uses equally, those that other libraries use come first. */
const INDIRECT_USE_WEIGHT = 1e-6;

/**
 * These kinds build no file: CMake's custom targets, Make's and Ninja's phony ones. Hundreds of them may surround one
 * library.
 */
const CHORE_KINDS = new Set(['utility', 'phony']);

interface Usage {
  depths: Uint32Array;
  /** The libraries that an own target needs. */
  directLibraries: Set<string>;
  /** By node of a third-party target: how many own targets need it. */
  ownUsers: Uint32Array;
  hasSeveralEcosystems: boolean;
  hasChores: boolean;
}

const knownUsage = new WeakMap<TargetGraph, Usage>();

function usageOf(graph: TargetGraph): Usage {
  const known = knownUsage.get(graph);
  if (known) return known;
  const { targets } = graph;
  const ownUsers = new Uint32Array(targets.length);
  const directLibraries = new Set<string>();
  const systems = new Set<string>();
  targets.forEach(({ external, library, label, system }, node) => {
    if (!external) return;
    systems.add(system);
    forEachLink(graph.rdeps, node, (other) => targets[other]!.external || ownUsers[node]!++);
    if (ownUsers[node]! > 0) directLibraries.add(library ?? label);
  });
  const hasChores = targets.some(({ kind }) => CHORE_KINDS.has(kind));
  const usage = {
    depths: findDepths(graph.deps),
    directLibraries,
    ownUsers,
    hasSeveralEcosystems: systems.size > 1,
    hasChores,
  };
  knownUsage.set(graph, usage);
  return usage;
}

/** Its folder. Where the export gives a recipe none, its layer is the fallback. */
export function placeOf(targets: readonly Target[], node: number): string {
  const { folder, level, origin, parent } = targets[node]!;
  return folder || (level === null ? '' : (origin ?? targets[parent]?.origin ?? ''));
}

/** One tree for each column. */
export function buildTrees(selection: Selection, grouping: Grouping): Group[] {
  const { targets, rdeps } = selection.graph;
  const usage = usageOf(selection.graph);
  const leafOf = (node: number): Leaf => {
    const { external, kind } = targets[node]!;
    const uses = rdeps.offsets[node + 1]! - rdeps.offsets[node]!;
    // A program that nothing uses still comes before a utility target.
    const ownWeight = CHORE_KINDS.has(kind) ? 0 : uses + Number(usage.hasChores);
    const weight = external ? usage.ownUsers[node]! + INDIRECT_USE_WEIGHT * uses : ownWeight;
    return { type: 'target', node, size: 1, weight, depth: usage.depths[node]!, external };
  };
  const pathOf = createPathOf(selection, grouping, usage);
  return selection.columns.map(({ column, nodes }) =>
    buildGroupTree(nodes, {
      idPrefix: `g${column ?? ''}:`,
      keepsTopLevel: grouping !== 'folder' && column === null,
      pathOf,
      leafOf,
    }),
  );
}

/** Below an owner, a kind, a layer or a depth come folders, so every group can be opened down to its targets. */
function createPathOf(
  { graph, ownersOf, columns }: Selection,
  grouping: Grouping,
  usage: Usage,
): (node: number) => string[] {
  const { targets } = graph;
  const topOf = {
    folder: () => '',
    owner: (node: number) => (targets[node]!.external ? '' : ownersOrUnowned(ownersOf(node)).join(' ')),
    kind: (node: number) => targets[node]!.kind,
    layer: (node: number) => targets[node]!.origin ?? targets[targets[node]!.parent]?.origin ?? '(no layer)',
    depth: (node: number) => `depth ${usage.depths[node]}`,
  }[grouping];
  // In the column of a target's own dependencies, "indirect" would be untrue.
  const setsIndirectApart = columns[0]?.column === null && usage.directLibraries.size > 0;
  const opensLibraries = (columns[0]?.nodes ?? []).filter((node) => !targets[node]!.external).length < MIN_OWN_TARGETS;
  const direct = setsIndirectApart && opensLibraries && grouping === 'folder' ? DIRECT : '';

  const paths = new Map<string, Map<string, string[]>>();
  let latest = { top: '', below: '', path: [] as string[] };
  return (node) => {
    const { external, library, label, system, level, parent } = targets[node]!;
    const folder = grouping === 'folder' ? placeOf(targets, node) : targets[node]!.folder;
    const top = topOf(node);
    if (external) {
      const ecosystem = usage.hasSeveralEcosystems ? `${THIRD_PARTY} (${system})` : THIRD_PARTY;
      const isIndirect = setsIndirectApart && !usage.directLibraries.has(library ?? label);
      return [top, ecosystem, isIndirect ? INDIRECT : direct, library ?? ''].filter(Boolean);
    }
    // A recipe's tasks and packages stay together, even where no folder is known.
    const family = level !== null && parent >= 0 ? targets[parent]!.label : '';
    const below = family && family !== baseNameOf(folder) ? `${folder}/${family}` : folder;
    if (latest.top !== top || latest.below !== below) {
      const ofTop = getOrCreate(paths, top, () => new Map());
      latest = { top, below, path: getOrCreate(ofTop, below, () => [top, ...below.split('/')].filter(Boolean)) };
    }
    return latest.path;
  };
}
