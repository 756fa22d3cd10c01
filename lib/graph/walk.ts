import type { Adjacency } from './adjacency';
import type { EdgeMask } from './target-graph';

export interface WalkOptions {
  maxDepth?: number | undefined;
  edges?: EdgeMask;
  /** 1 for each node that is neither reached nor passed through. */
  avoided?: Uint8Array | undefined;
  /** The walk may stop once it has reached this node. */
  goal?: number;
}

export interface Walk {
  /** The nodes reached, starts included, by rising distance. */
  order: Uint32Array;
  /** By node; -1 where it was not reached. */
  distance: Int32Array;
  /** By node: the one before it on a shortest path from a start. Meaningful only at a distance above 0. */
  previous: Uint32Array;
}

/** Breadth first, so a depth limit is exact and every path found is a shortest one. */
export function walk({ offsets, nodes, values }: Adjacency, starts: Iterable<number>, options: WalkOptions = {}): Walk {
  const { maxDepth = Infinity, edges, avoided, goal } = options;
  const nodeCount = offsets.length - 1;
  const queue = new Uint32Array(nodeCount);
  const distance = new Int32Array(nodeCount).fill(-1);
  const previous = new Uint32Array(nodeCount);
  let length = 0;
  for (const start of starts) {
    if (distance[start] === -1) queue[length++] = start;
    distance[start] = 0;
  }
  for (let head = 0; head < length; head++) {
    const node = queue[head]!;
    const nextDistance = distance[node]! + 1;
    if (nextDistance > maxDepth || (goal !== undefined && distance[goal] !== -1)) break;
    for (let link = offsets[node]!, end = offsets[node + 1]!; link < end; link++) {
      const other = nodes[link]!;
      if (distance[other] !== -1 || edges?.[values[link]!] === 0 || avoided?.[other] === 1) continue;
      distance[other] = nextDistance;
      previous[other] = node;
      queue[length++] = other;
    }
  }
  return { order: queue.subarray(0, length), distance, previous };
}

/** The nodes at `minDistance` or more: nearest first, then in node order. */
export function nearestFirst({ order, distance }: Walk, minDistance = 1): Uint32Array {
  const next = new Uint32Array((distance[order.at(-1)!] ?? 0) + 2);
  for (let at = 0; at < order.length; at++) next[distance[order[at]!]! + 1]!++;
  for (let at = 1; at < next.length; at++) next[at]! += next[at - 1]!;
  const skipped = next[Math.min(minDistance, next.length - 1)]!;
  const sorted = new Uint32Array(order.length);
  for (let node = 0; node < distance.length; node++) if (distance[node]! >= 0) sorted[next[distance[node]!]!++] = node;
  return sorted.subarray(skipped);
}

/** As `filter`, which for a typed array is several times slower. */
export function keepNodes(nodes: Uint32Array, test: (node: number) => boolean): Uint32Array {
  const kept = new Uint32Array(nodes.length);
  let length = 0;
  for (let at = 0; at < nodes.length; at++) if (test(nodes[at]!)) kept[length++] = nodes[at]!;
  return kept.subarray(0, length);
}

/** The path that ends at `node`, from a start; or only its last `maxLength` nodes. Empty where it was not reached. */
export function pathTo({ distance, previous }: Walk, node: number, maxLength = Infinity): number[] {
  const path: number[] = [];
  const length = Math.min(distance[node]! + 1, maxLength);
  for (let at = node; path.length < length; at = previous[at]!) path.push(at);
  return path.reverse();
}
