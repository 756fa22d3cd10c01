import { forEachLink, neighbourCount } from '@/lib/graph/adjacency';
import { maskEdges, type TargetGraph } from '@/lib/graph/target-graph';
import { pathTo, walk } from '@/lib/graph/walk';

/**
 * A chain down to `node` from something that was requested directly: a target that `isWanted`, else one that nothing
 * needs. An image waits for every recipe directly, which explains nothing, so `build` edges are followed first.
 */
export function whyBuilt(graph: TargetGraph, node: number, isWanted: (node: number) => boolean): number[] {
  const edges = maskEdges(graph, ['build']);
  const needers = walk(graph.rdeps, [node], { edges });
  const wanted = needers.order.find(isWanted);
  if (wanted !== undefined) return pathTo(needers, wanted).reverse();

  const isUnneeded = (other: number): boolean => {
    let isNeeded = false;
    forEachLink(graph.rdeps, other, (dependent, kind) => (isNeeded ||= dependent !== other && edges![kind] === 1));
    return !isNeeded;
  };
  const top = needers.order.find(isUnneeded) ?? node;
  const above = walk(graph.rdeps, [top]);
  const root = above.order.find((other) => neighbourCount(graph.rdeps, other) === 0) ?? top;
  return [...pathTo(above, root).reverse(), ...pathTo(needers, top).reverse().slice(1)];
}
