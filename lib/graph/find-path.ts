import type { Adjacency } from './adjacency';
import type { EdgeMask, TargetGraph } from './target-graph';

interface Side {
  adjacency: Adjacency;
  frontier: number[];
  /** By node: one more than the node that it was reached from, or 0. */
  reachedFrom: Uint32Array;
}

/** A shortest path, with both its ends; empty where there is none. Searching from both ends visits far fewer nodes. */
export function findPath(graph: TargetGraph, from: number, to: number, edges?: EdgeMask): number[] {
  if (from === to) return [from];
  const sideAt = (start: number, adjacency: Adjacency): Side => {
    const reachedFrom = new Uint32Array(graph.targets.length);
    reachedFrom[start] = start + 1;
    return { adjacency, frontier: [start], reachedFrom };
  };
  const forward = sideAt(from, graph.deps);
  const backward = sideAt(to, graph.rdeps);
  while (forward.frontier.length > 0 && backward.frontier.length > 0) {
    const met =
      linkCountOf(forward) <= linkCountOf(backward)
        ? advance(forward, backward, edges)
        : advance(backward, forward, edges);
    if (met !== undefined) return [...trace(forward, met).reverse(), ...trace(backward, met).slice(1)];
  }
  return [];
}

function linkCountOf({ adjacency: { offsets }, frontier }: Side): number {
  return frontier.reduce((sum, node) => sum + offsets[node + 1]! - offsets[node]!, 0);
}

/** Goes one step further, and gives the node at which it meets the other side. */
function advance(side: Side, other: Side, edges: EdgeMask): number | undefined {
  const { offsets, nodes, values } = side.adjacency;
  const next: number[] = [];
  for (const node of side.frontier) {
    for (let link = offsets[node]!; link < offsets[node + 1]!; link++) {
      const reached = nodes[link]!;
      if (side.reachedFrom[reached] !== 0 || edges?.[values[link]!] === 0) continue;
      side.reachedFrom[reached] = node + 1;
      if (other.reachedFrom[reached] !== 0) return reached;
      next.push(reached);
    }
  }
  side.frontier = next;
  return undefined;
}

function trace({ reachedFrom }: Side, end: number): number[] {
  const path = [end];
  for (let node = end; reachedFrom[node] !== node + 1;) path.push((node = reachedFrom[node]! - 1));
  return path;
}
