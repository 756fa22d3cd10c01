import { getOrCreate } from '@/lib/collections/collections';
import type { EdgeMask, TargetGraph } from './target-graph';

/** All the edges from the targets of one drawn node to those of another. */
export interface Bundle {
  from: number;
  to: number;
  /** Pairs of targets, however many types of edge join each pair. */
  weight: number;
  kinds: number[];
}

export interface Bundled {
  /** Heaviest first. */
  bundles: Bundle[];
  /** For each drawn node, the edges with both ends in it. */
  inside: Uint32Array;
}

/** `slots` gives each target's drawn node, or -1. */
export function bundleEdges(graph: TargetGraph, slots: Int32Array, slotCount: number, mask: EdgeMask): Bundled {
  const { offsets, nodes, values } = graph.deps;
  const bundles = new Map<number, Bundle>();
  const bundleOf = (from: number, to: number): Bundle =>
    getOrCreate(bundles, from * slotCount + to, () => ({ from, to, weight: 0, kinds: [] }));
  // Neighbours in label order mostly share a drawn node, so caching the last bundle to each saves a lookup.
  const latest = new Array<Bundle | undefined>(slotCount).fill(undefined);
  const inside = new Uint32Array(slotCount);
  for (let node = 0; node < slots.length; node++) {
    const from = slots[node]!;
    if (from < 0) continue;
    for (let link = offsets[node]!, counted = -1; link < offsets[node + 1]!; link++) {
      const other = nodes[link]!;
      const to = slots[other]!;
      if (to < 0 || mask?.[values[link]!] === 0) continue;
      const weight = other === counted ? 0 : 1;
      counted = other;
      if (from === to) inside[from]! += weight;
      else {
        if (latest[to]?.from !== from) latest[to] = bundleOf(from, to);
        const bundle = latest[to];
        bundle.weight += weight;
        if (!bundle.kinds.includes(values[link]!)) bundle.kinds.push(values[link]!);
      }
    }
  }
  return {
    bundles: [...bundles.values()].sort((a, b) => b.weight - a.weight || a.from - b.from || a.to - b.to),
    inside,
  };
}
