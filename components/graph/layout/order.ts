import type { LayoutEdge } from './types';

const SWEEPS = 12;

/** Sorts each column by the mean height of its nodes' neighbours, which undoes most crossings. */
export function orderColumns(columns: number[][], edges: LayoutEdge[], nodeCount: number): number[][] {
  const neighbours = Array.from({ length: nodeCount }, (): { node: number; pull: number }[] => []);
  for (const { from, to, weight } of edges) {
    const pull = 1 + Math.log(weight);
    neighbours[from]!.push({ node: to, pull });
    neighbours[to]!.push({ node: from, pull });
  }
  const heights = new Float64Array(nodeCount);
  const settle = (column: number[]): void =>
    column.forEach((node, at) => (heights[node] = at - (column.length - 1) / 2));
  const pulledTo = (node: number): number => {
    const total = neighbours[node]!.reduce((sum, { pull }) => sum + pull, 0);
    const height = neighbours[node]!.reduce((sum, other) => sum + other.pull * heights[other.node]!, 0) / total;
    // Rounded, so that nodes with the same neighbours keep the order that they came in.
    return total === 0 ? heights[node]! : Math.round(height * 1000) / 1000;
  };

  const ordered = columns.map((column) => [...column]);
  ordered.forEach(settle);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of sweep % 2 === 0 ? ordered : ordered.toReversed()) {
      const wanted = new Map(column.map((node) => [node, pulledTo(node)]));
      settle(column.sort((a, b) => wanted.get(a)! - wanted.get(b)!));
    }
  }
  return ordered;
}
