import type { TargetFields } from '@/lib/model/target-fields';
import { buildAdjacency, forEachLink, isInOrder, transpose, type Adjacency } from './adjacency';

/** A target as queries see it. Its attributes and files stay in the database until they are asked for. */
export interface Target extends Omit<TargetFields, 'owners'> {
  label: string;
  system: string;
  /** Only the owners that the target declares itself. Ownership rules may override them. */
  declaredOwners: string[];
  /** A node, or -1. */
  parent: number;
  /** The same for this label in every snapshot of the project. */
  labelId: number;
  /** Its stored rows: one for each part that describes it. */
  rowIds: number[];
  /** The targets that other exports describe it as, and that were joined into it. */
  joined?: StoredName[];
}

export type StoredName = Pick<Target, 'label' | 'system' | 'labelId' | 'definedIn' | 'kind'>;

export interface EdgeKind {
  type: string;
  via: string | null;
}

/** A node is an index into `targets`, which are in label order. The value of a link is an index into `edgeKinds`. */
export interface TargetGraph {
  targets: Target[];
  edgeKinds: EdgeKind[];
  deps: Adjacency;
  rdeps: Adjacency;
}

export type Direction = 'deps' | 'rdeps';

export interface EdgeList {
  from: ArrayLike<number>;
  to: ArrayLike<number>;
  kinds: ArrayLike<number>;
}

export function createTargetGraph(
  targets: Target[],
  edgeKinds: EdgeKind[],
  { from, to, kinds }: EdgeList,
): TargetGraph {
  const given = buildAdjacency(targets.length, from, to, kinds);
  // A transposition sorts every node's links, which makes walks deterministic and parallel edges adjacent.
  const rdeps = transpose(given);
  return { targets, edgeKinds, deps: isInOrder(given) ? given : transpose(rdeps), rdeps };
}

/** 1 for each edge kind that may be followed; undefined where all may. */
export type EdgeMask = Uint8Array | undefined;

export function maskEdges(graph: TargetGraph, only: readonly string[] = [], except: readonly string[] = []): EdgeMask {
  if (only.length + except.length === 0) return undefined;
  const isAllowed = (type: string): boolean => (only.length === 0 || only.includes(type)) && !except.includes(type);
  return Uint8Array.from(graph.edgeKinds, ({ type }) => Number(isAllowed(type)));
}

export function edgesBetween(graph: TargetGraph, from: number, to: number, mask?: EdgeMask): EdgeKind[] {
  const found: EdgeKind[] = [];
  forEachLink(graph.deps, from, (other, kind) => {
    if (other === to && mask?.[kind] !== 0) found.push(graph.edgeKinds[kind]!);
  });
  return found;
}

export function nodesWhere(graph: TargetGraph, test: (target: Target, node: number) => boolean): number[] {
  const nodes: number[] = [];
  graph.targets.forEach((target, node) => test(target, node) && nodes.push(node));
  return nodes;
}

type Flags = Record<'isTest' | 'isGenerator', Uint8Array>;
const knownFlags = new WeakMap<TargetGraph, Flags>();

/** By node, 1 or 0. Reading a field of each of many targets takes longer than a walk over all their edges. */
export function flagsOf(graph: TargetGraph): Flags {
  const flags = knownFlags.get(graph) ?? {
    isTest: Uint8Array.from(graph.targets, ({ test }) => Number(test)),
    isGenerator: Uint8Array.from(graph.targets, ({ generator }) => Number(generator)),
  };
  knownFlags.set(graph, flags);
  return flags;
}
