import type { Target, TargetGraph } from './target-graph';

/** One target in two graphs, as a node in each; -1 in a graph that lacks it. */
export interface TargetPair {
  base: number;
  head: number;
}

/** Every target of either graph: those of `head` in their order, then those that only `base` has. */
export function pairTargets(base: TargetGraph, head: TargetGraph): TargetPair[] {
  const systems = [...new Set([...base.targets, ...head.targets].map(({ system }) => system))];
  const keyOf = ({ labelId, system }: Target): number => labelId * systems.length + systems.indexOf(system);
  const unpaired = new Map(base.targets.map((target, node) => [keyOf(target), node]));
  const pairs = head.targets.map((target, node) => {
    const pair = { base: unpaired.get(keyOf(target)) ?? -1, head: node };
    unpaired.delete(keyOf(target));
    return pair;
  });
  for (const node of unpaired.values()) pairs.push({ base: node, head: -1 });
  return pairs;
}
