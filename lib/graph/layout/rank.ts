import { groupBy } from '@/lib/model/collections';
import { orderAgainstCycles } from '../greedy-order';
import type { LayoutEdge } from './types';

/** Puts dependents to the left of what they need, as far as cycles and the width allow. */
export function rankIntoColumns(
  nodeCount: number,
  edges: LayoutEdge[],
  maxColumns: number,
  maxRows: number,
): number[][] {
  const order = orderAgainstCycles(nodeCount, edges);
  const ranks = rankAlong(order, edges);
  const sorted = order.toSorted((a, b) => ranks[a]! - ranks[b]!);
  const levels = [...groupBy(sorted, (node) => Math.floor(ranks[node]!)).values()];
  for (const rows of [Math.ceil(maxRows / 2), Math.ceil(0.75 * maxRows), maxRows]) {
    const columns = levels.flatMap((level) => splitEvenly(level, rows));
    if (columns.length <= maxColumns) return columns;
  }
  return splitEvenly(sorted, Math.ceil(nodeCount / maxColumns));
}

export function splitEvenly(items: number[], maxLength: number): number[][] {
  const count = Math.ceil(items.length / maxLength);
  const startOf = (part: number): number => Math.round((part * items.length) / count);
  return Array.from({ length: count }, (_, part) => items.slice(startOf(part), startOf(part + 1)));
}

/** Each node goes as near to its dependencies as it can, which keeps edges short. Nodes with no edge come last. */
function rankAlong(order: number[], edges: LayoutEdge[]): Float64Array {
  const position = new Uint32Array(order.length);
  order.forEach((node, at) => (position[node] = at));
  const forward = edges
    .filter(({ from, to }) => position[from]! < position[to]!)
    .sort((a, b) => position[a.from]! - position[b.from]!);
  const ranks = new Float64Array(order.length);
  for (const { from, to } of forward) ranks[to] = Math.max(ranks[to]!, ranks[from]! + 1);

  const [edgesFrom, edgesTo] = [groupBy(forward, ({ from }) => from), groupBy(forward, ({ to }) => to)];
  for (const node of order.toReversed()) {
    const [leaving, entering] = [edgesFrom.get(node) ?? [], edgesTo.get(node) ?? []];
    if (leaving.length > entering.length)
      ranks[node] = leaving.reduce((low, { to }) => Math.min(low, ranks[to]!), Infinity) - 1;
  }
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return ranks.map((rank, node) => (linked.has(node) ? rank : order.length));
}
