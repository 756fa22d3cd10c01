import { forEachLink, type Adjacency } from './adjacency';
import { MAX_SPARING_WORK, reaches } from './back-edges';
import { orderAgainstCycles } from './greedy-order';

type Edge = [from: number, to: number];

/** A small set of edges without which the members have no cycle. The smallest is NP-hard to find. */
export function edgesToCut(deps: Adjacency, members: number[]): Edge[] {
  const indexOf = new Map(members.map((node, at) => [node, at]));
  const edges = members.flatMap((node, from) => {
    const ends = new Set<number>();
    forEachLink(deps, node, (other) => other !== node && indexOf.has(other) && ends.add(indexOf.get(other)!));
    return [...ends].map((to) => ({ from, to, weight: 1 }));
  });
  const position = new Uint32Array(members.length);
  orderAgainstCycles(members.length, edges).forEach((node, at) => (position[node] = at));
  const kept = members.map((): number[] => []);
  const backward = edges.filter(({ from, to }) => position[from]! > position[to]!);
  for (const { from, to } of edges) if (position[from]! < position[to]!) kept[from]!.push(to);

  const canSpare = backward.length * edges.length <= MAX_SPARING_WORK;
  const cut: typeof edges = [];
  for (const edge of backward) {
    // An edge that closes no cycle among the kept ones does not need to be cut.
    if (canSpare && !reaches(kept, edge.to, edge.from)) kept[edge.from]!.push(edge.to);
    else cut.push(edge);
  }
  return cut.map(({ from, to }) => [members[from]!, members[to]!]);
}
