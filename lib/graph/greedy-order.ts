import { groupBy } from '@/lib/collections/collections';

export interface WeightedEdge {
  from: number;
  to: number;
  weight: number;
}

/** Eades, Lin and Smyth's greedy order, in which little weight points backwards, and none if there is no cycle. */
export function orderAgainstCycles(nodeCount: number, edges: readonly WeightedEdge[]): number[] {
  const leaving = new Float64Array(nodeCount);
  const entering = new Float64Array(nodeCount);
  const edgesFrom = groupBy(edges, ({ from }) => from);
  const edgesTo = groupBy(edges, ({ to }) => to);
  for (const { from, to, weight } of edges) {
    leaving[from]! += weight;
    entering[to]! += weight;
  }
  const isPlaced = new Uint8Array(nodeCount);
  const [front, back]: [number[], number[]] = [[], []];
  // Sources and sinks cost nothing, and are taken as they appear. All nodes are compared only when there are none.
  const free = [...leaving.keys()].filter((node) => leaving[node] === 0 || entering[node] === 0);
  const mostLopsided = (): number => {
    let best = isPlaced.indexOf(0);
    for (let node = best; node < nodeCount; node++) {
      if (!isPlaced[node] && leaving[node]! - entering[node]! > leaving[best]! - entering[best]!) best = node;
    }
    return best;
  };
  for (let next = 0; front.length + back.length < nodeCount;) {
    const node = next < free.length ? free[next++]! : mostLopsided();
    if (isPlaced[node]) continue;
    isPlaced[node] = 1;
    (leaving[node] === 0 ? back : front).push(node);
    for (const { to, weight } of edgesFrom.get(node) ?? []) if ((entering[to]! -= weight) === 0) free.push(to);
    for (const { from, weight } of edgesTo.get(node) ?? []) if ((leaving[from]! -= weight) === 0) free.push(from);
  }
  return [...front, ...back.reverse()];
}
