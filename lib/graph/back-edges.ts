/** Finds light edges without which a graph has no cycle. The lightest such set is NP-hard to find. */
import { buildAdjacency, type Adjacency } from './adjacency';
import { findComponents } from './components';
import { orderAgainstCycles, type WeightedEdge } from './greedy-order';

/** Checking whether each edge can be kept takes one walk per edge, which is too slow above this size. */
export const MAX_SPARING_WORK = 20_000_000;
/** Sifting takes a table of all pairs. */
const MAX_SIFTED_NODES = 150;
const SIFTING_ROUNDS = 4;

export function adjacencyOf(nodeCount: number, edges: readonly WeightedEdge[]): Adjacency {
  return buildAdjacency(
    nodeCount,
    edges.map(({ from }) => from),
    edges.map(({ to }) => to),
    [...edges.keys()],
  );
}

/**
 * Each edge that is returned lies on a cycle. Edges of a lower rank are settled first, so such an edge is returned only
 * for a cycle among edges of its own rank or lower.
 */
export function findBackEdges<Edge extends WeightedEdge>(
  nodeCount: number,
  edges: readonly Edge[],
  rankOf: (edge: Edge) => number = () => 0,
): Set<Edge> {
  const component = findComponents(adjacencyOf(nodeCount, edges));
  const onCycles = edges.filter(({ from, to }) => component[from] === component[to]);
  const greedy = orderAgainstCycles(nodeCount, onCycles);
  const position = new Uint32Array(nodeCount);
  (nodeCount <= MAX_SIFTED_NODES ? sift(greedy, onCycles) : greedy).forEach((node, at) => (position[node] = at));
  const isBackward = ({ from, to }: Edge): number => Number(position[from]! > position[to]!);
  if (onCycles.length ** 2 > MAX_SPARING_WORK) return new Set(onCycles.filter(isBackward));

  onCycles.sort((a, b) => rankOf(a) - rankOf(b) || isBackward(a) - isBackward(b) || b.weight - a.weight);
  const kept = Array.from({ length: nodeCount }, (): number[] => []);
  const back = new Set<Edge>();
  for (const edge of onCycles) {
    if (reaches(kept, edge.to, edge.from)) back.add(edge);
    else kept[edge.from]!.push(edge.to);
  }
  return back;
}

export function reaches(edges: number[][], from: number, to: number): boolean {
  const seen = new Set([from]);
  for (const node of seen) for (const other of edges[node]!) seen.add(other);
  return seen.has(to);
}

/** Moves each node in turn to the place where the least weight points backwards. */
function sift(order: number[], edges: readonly WeightedEdge[]): number[] {
  const count = order.length;
  const surplus = new Float64Array(count * count);
  for (const { from, to, weight } of edges) {
    surplus[from * count + to]! += weight;
    surplus[to * count + from]! -= weight;
  }
  for (let round = 0; round < SIFTING_ROUNDS; round++) {
    for (const node of [...order]) {
      order.splice(order.indexOf(node), 1);
      let best = { at: 0, cost: 0 };
      let cost = 0;
      order.forEach((other, at) => {
        cost += surplus[node * count + other]!;
        if (cost < best.cost) best = { at: at + 1, cost };
      });
      order.splice(best.at, 0, node);
    }
  }
  return order;
}
