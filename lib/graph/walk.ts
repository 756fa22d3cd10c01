import type { Adjacency } from './adjacency';
import type { EdgeMask } from './target-graph';

export interface WalkOptions {
  maxDepth?: number | undefined;
  edges?: EdgeMask;
  /** 1 for each node that is neither reached nor passed through. */
  avoided?: Uint8Array | undefined;
}

export interface Walk {
  /** The nodes reached, starts included: nearest first, then in node order. */
  order: Uint32Array;
  /** By node; -1 where it was not reached. */
  distance: Int32Array;
  /** By node: the one before it on a shortest path from a start. Meaningful only at a distance above 0. */
  previous: Uint32Array;
}

const LARGE_LEVEL_SHARE = 0.03;

/** Breadth first, so a depth limit is exact and every path found is a shortest one. */
export function walk(
  { offsets, nodes, values }: Adjacency,
  starts: Iterable<number>,
  { maxDepth = Infinity, edges, avoided }: WalkOptions = {},
): Walk {
  const nodeCount = offsets.length - 1;
  const order = new Uint32Array(nodeCount);
  const distance = new Int32Array(nodeCount).fill(-1);
  const previous = new Uint32Array(nodeCount);
  let length = 0;
  for (const start of starts) {
    if (distance[start] === -1) order[length++] = start;
    distance[start] = 0;
  }
  for (let next = 0, depth = 0; next < length; depth++) {
    const levelEnd = length;
    if (levelEnd - next > 1) sortLevel(order.subarray(next, levelEnd), distance);
    if (depth >= maxDepth) break;
    for (; next < levelEnd; next++) {
      const node = order[next]!;
      for (let link = offsets[node]!, end = offsets[node + 1]!; link < end; link++) {
        const other = nodes[link]!;
        if (distance[other] !== -1 || edges?.[values[link]!] === 0 || avoided?.[other] === 1) continue;
        distance[other] = depth + 1;
        previous[other] = node;
        order[length++] = other;
      }
    }
  }
  return { order: order.subarray(0, length), distance, previous };
}

/** A large level is collected by one pass over all nodes. A walk from a hub of the standard graph then takes 8.6 ms, not 14.3. */
function sortLevel(level: Uint32Array, distance: Int32Array): void {
  if (level.length < LARGE_LEVEL_SHARE * distance.length) return void level.sort();
  const depth = distance[level[0]!];
  for (let node = 0, at = 0; at < level.length; node++) if (distance[node] === depth) level[at++] = node;
}

/** The nodes reached, without the starts. */
export function beyondStarts({ order, distance }: Walk): Uint32Array {
  const first = order.findIndex((node) => distance[node]! > 0);
  return order.subarray(first < 0 ? order.length : first);
}

/** As `filter`, without the temporary list that it builds for a typed array. */
export function keepNodes(nodes: Uint32Array, test: (node: number) => boolean): Uint32Array {
  const kept = new Uint32Array(nodes.length);
  let length = 0;
  for (let at = 0; at < nodes.length; at++) if (test(nodes[at]!)) kept[length++] = nodes[at]!;
  return kept.subarray(0, length);
}

/** The nodes whose flag is `wanted`. */
export function keepFlagged(nodes: Uint32Array, flags: Uint8Array, wanted: boolean): Uint32Array {
  const kept = new Uint32Array(nodes.length);
  const unwanted = Number(!wanted);
  let length = 0;
  for (let at = 0; at < nodes.length; at++) if (flags[nodes[at]!] !== unwanted) kept[length++] = nodes[at]!;
  return kept.subarray(0, length);
}

/** The path that ends at `node`, from a start; or only its last `maxLength` nodes. Empty where it was not reached. */
export function pathTo({ distance, previous }: Walk, node: number, maxLength = Infinity): number[] {
  const path: number[] = [];
  const length = Math.min(distance[node]! + 1, maxLength);
  for (let at = node; path.length < length; at = previous[at]!) path.push(at);
  return path.reverse();
}
