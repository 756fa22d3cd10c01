import type { Adjacency } from './adjacency';
import type { EdgeMask } from './target-graph';

export interface WalkOptions {
  maxDepth?: number | undefined;
  edges?: EdgeMask;
  /** 1 for each node that is neither reached nor passed through. */
  avoided?: Uint8Array | undefined;
  /** The reversed links. They allow bottom-up steps, which are faster when most nodes are reached. */
  opposite?: Adjacency;
}

export interface Walk {
  /** The nodes reached, starts included: nearest first, then in node order. */
  order: Uint32Array;
  /** By node; -1 where it was not reached. */
  distance: Int32Array;
  /** By node: the one before it on a shortest path from a start. Meaningful only at a distance above 0. */
  previous: Uint32Array;
}

/** Breadth first, so a depth limit is exact and every path found is a shortest one. */
export function walk(adjacency: Adjacency, starts: Iterable<number>, options: WalkOptions = {}): Walk {
  const { maxDepth = Infinity, opposite } = options;
  const { offsets, nodes } = adjacency;
  const nodeCount = offsets.length - 1;
  const order = new Uint32Array(nodeCount);
  const distance = new Int32Array(nodeCount).fill(-1);
  const state = { order, distance, previous: new Uint32Array(nodeCount) };
  let length = 0;
  for (const start of starts) {
    if (distance[start] === -1) order[length++] = start;
    distance[start] = 0;
  }
  order.subarray(0, length).sort();
  for (let head = 0, depth = 0; head < length && depth < maxDepth; depth++) {
    const end = length;
    let linkCount = 0;
    for (let at = head; at < end; at++) linkCount += offsets[order[at]! + 1]! - offsets[order[at]!]!;
    // Estimates the links that a bottom-up step would visit, to choose the cheaper direction.
    const inwardLinks = (nodeCount - end) * (1 + Math.min(nodes.length / nodeCount, nodes.length / linkCount));
    if (opposite && inwardLinks < linkCount) length = stepInward(opposite, state, depth, end, options);
    else length = stepOutward(adjacency, state, head, end, options);
    head = end;
  }
  return { ...state, order: order.subarray(0, length) };
}

/** Follows every link of the nodes from `head` up to `end` in the order. Gives the order's new length. */
function stepOutward(
  { offsets, nodes, values }: Adjacency,
  state: Walk,
  head: number,
  end: number,
  options: WalkOptions,
): number {
  const { order, distance, previous } = state;
  const { edges, avoided } = options;
  let length = end;
  for (let at = head; at < end; at++) {
    const node = order[at]!;
    for (let link = offsets[node]!, last = offsets[node + 1]!; link < last; link++) {
      const other = nodes[link]!;
      if (distance[other] !== -1 || edges?.[values[link]!] === 0 || avoided?.[other] === 1) continue;
      distance[other] = distance[node]! + 1;
      previous[other] = node;
      order[length++] = other;
    }
  }
  if (length - end > 1) order.subarray(end, length).sort();
  return length;
}

/**
 * A bottom-up step: each unreached node looks for one link to a node at `depth`.
 * With it, a request for a hub's dependents on the standard graph takes WALKMS ms instead of 22 ms.
 */
function stepInward(
  { offsets, nodes, values }: Adjacency,
  state: Walk,
  depth: number,
  end: number,
  options: WalkOptions,
): number {
  const { order, distance, previous } = state;
  const { edges, avoided } = options;
  let length = end;
  for (let node = 0; node < distance.length; node++) {
    if (distance[node] !== -1 || avoided?.[node] === 1) continue;
    for (let link = offsets[node]!, last = offsets[node + 1]!; link < last; link++) {
      if (distance[nodes[link]!] !== depth || edges?.[values[link]!] === 0) continue;
      distance[node] = depth + 1;
      previous[node] = nodes[link]!;
      order[length++] = node;
      break;
    }
  }
  return length;
}

/** The nodes reached, without the starts. */
export function beyondStarts({ order, distance }: Walk): Uint32Array {
  const first = order.findIndex((node) => distance[node]! > 0);
  return order.subarray(first < 0 ? order.length : first);
}

/** As `filter`, which for a typed array is several times slower. */
export function keepNodes(nodes: Uint32Array, test: (node: number) => boolean): Uint32Array {
  const kept = new Uint32Array(nodes.length);
  let length = 0;
  for (let at = 0; at < nodes.length; at++) if (test(nodes[at]!)) kept[length++] = nodes[at]!;
  return kept.subarray(0, length);
}

/** The same for a flag by node, at a fraction of the cost. */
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
