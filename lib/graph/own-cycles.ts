import { buildAdjacency, forEachLink } from './adjacency';
import { findCycles } from './components';
import { isFirm } from './firm-edges';
import type { TargetGraph } from './target-graph';

/** What remains of `cycles` without third-party targets and without test-only or optional edges, which tools allow. */
export function findOwnCycles({ targets, deps, edgeKinds }: TargetGraph, cycles: number[][]): number[][] {
  const isFirmKind = edgeKinds.map(({ type }) => isFirm([type]));
  const from: number[] = [];
  const to: number[] = [];
  for (const node of cycles.flat()) {
    if (targets[node]!.external) continue;
    forEachLink(deps, node, (other, kind) => {
      if (!isFirmKind[kind]) return;
      from.push(node);
      to.push(other);
    });
  }
  return from.length === 0 ? [] : findCycles(buildAdjacency(targets.length, from, to, to));
}
