import { keepLinks } from './adjacency';
import { findCycles } from './components';
import { isFirm } from './firm-edges';
import type { TargetGraph } from './target-graph';

/** What remains of `cycles` without third-party targets and without test-only or optional edges, which tools allow. */
export function findOwnCycles({ targets, deps, edgeKinds }: TargetGraph, cycles: number[][]): number[][] {
  if (cycles.length === 0) return [];
  const isFirmKind = edgeKinds.map(({ type }) => isFirm([type]));
  return findCycles(keepLinks(deps, (node, kind) => !targets[node]!.external && isFirmKind[kind]!));
}
