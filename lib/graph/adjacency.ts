/** Links grouped by node: those of node `n` lie from `offsets[n]` up to `offsets[n + 1]`. */
export interface Adjacency {
  offsets: Uint32Array;
  /** The other end of each link. */
  nodes: Uint32Array;
  /** A number that each link carries: the kind of an edge, the entry of a file. */
  values: Uint32Array;
}

/** A counting sort, so each node's links keep the order that they were given in. */
export function buildAdjacency(
  nodeCount: number,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  values: ArrayLike<number>,
): Adjacency {
  const offsets = new Uint32Array(nodeCount + 1);
  for (let link = 0; link < from.length; link++) offsets[from[link]! + 1]!++;
  for (let node = 0; node < nodeCount; node++) offsets[node + 1]! += offsets[node]!;
  const adjacency = { offsets, nodes: new Uint32Array(from.length), values: new Uint32Array(from.length) };
  const next = offsets.slice();
  for (let link = 0; link < from.length; link++) {
    const slot = next[from[link]!]!++;
    adjacency.nodes[slot] = to[link]!;
    adjacency.values[slot] = values[link]!;
  }
  return adjacency;
}

/** The same links seen from their other end, each node's in ascending order. */
export function transpose({ offsets, nodes, values }: Adjacency, otherCount = offsets.length - 1): Adjacency {
  const from = new Uint32Array(nodes.length);
  for (let node = 0; node + 1 < offsets.length; node++) from.fill(node, offsets[node], offsets[node + 1]);
  return buildAdjacency(otherCount, nodes, from, values);
}

export function keepLinks(adjacency: Adjacency, isKept: (node: number, value: number) => boolean): Adjacency {
  const offsets = new Uint32Array(adjacency.offsets.length);
  const nodes = new Uint32Array(adjacency.nodes.length);
  const values = new Uint32Array(adjacency.nodes.length);
  let count = 0;
  for (let node = 0; node + 1 < offsets.length; offsets[++node] = count) {
    forEachLink(adjacency, node, (other, value) => {
      if (!isKept(node, value)) return;
      nodes[count] = other;
      values[count++] = value;
    });
  }
  return { offsets, nodes: nodes.slice(0, count), values: values.slice(0, count) };
}

/** Links between the two nodes become self-loops, which walks ignore. */
export function withoutLinks(adjacency: Adjacency, from: number, to: number): Adjacency {
  const nodes = adjacency.nodes.slice();
  for (let link = adjacency.offsets[from]!; link < adjacency.offsets[from + 1]!; link++)
    if (nodes[link] === to) nodes[link] = from;
  return { ...adjacency, nodes };
}

export function isInOrder({ offsets, nodes }: Adjacency): boolean {
  for (let node = 0; node + 1 < offsets.length; node++) {
    for (let link = offsets[node]! + 1; link < offsets[node + 1]!; link++)
      if (nodes[link]! < nodes[link - 1]!) return false;
  }
  return true;
}

export function forEachLink(adjacency: Adjacency, node: number, visit: (other: number, value: number) => void): void {
  const { offsets, nodes, values } = adjacency;
  for (let link = offsets[node]!, end = offsets[node + 1]!; link < end; link++) visit(nodes[link]!, values[link]!);
}

/** Distinct neighbours other than the node itself. Needs each node's links in order, as `transpose` leaves them. */
export function neighbourCount({ offsets, nodes }: Adjacency, node: number): number {
  let count = 0;
  for (let link = offsets[node]!, last = -1; link < offsets[node + 1]!; last = nodes[link++]!) {
    if (nodes[link] !== last && nodes[link] !== node) count++;
  }
  return count;
}

export function sizeOfAdjacency({ offsets, nodes, values }: Adjacency): number {
  return offsets.byteLength + nodes.byteLength + values.byteLength;
}
