import { forEachLink } from './adjacency';
import { adjacencyOf } from './back-edges';
import { findDepths } from './components';
import type { WeightedEdge } from './greedy-order';

/** The edges whose ends a longer path also joins. The graph must have no cycle and no parallel edges. */
export function findImplied<Edge extends WeightedEdge>(nodeCount: number, edges: readonly Edge[]): Set<Edge> {
  const adjacency = adjacencyOf(nodeCount, edges);
  const depths = findDepths(adjacency);
  const words = Math.ceil(nodeCount / 32);
  /** For each node, one bit for each node that it reaches. */
  const reached = new Uint32Array(nodeCount * words);
  const implied = new Set<Edge>();
  for (const node of [...depths.keys()].sort((a, b) => depths[a]! - depths[b]!)) {
    const own = node * words;
    forEachLink(adjacency, node, (other) => {
      for (let word = 0; word < words; word++) reached[own + word]! |= reached[other * words + word]!;
    });
    forEachLink(adjacency, node, (other, at) => {
      if (reached[own + (other >> 5)]! & (1 << (other & 31))) implied.add(edges[at]!);
      reached[own + (other >> 5)]! |= 1 << (other & 31);
    });
  }
  return implied;
}
