import type { Target, TargetGraph } from './target-graph';

/** One target in two graphs, as a node in each; -1 in a graph that lacks it. */
export interface TargetPair {
  base: number;
  head: number;
}

/** Every target of either graph: those of `head` in their order, then those that only `base` has. */
export function pairTargets(base: TargetGraph, head: TargetGraph): TargetPair[] {
  const pairs = head.targets.map((_, node) => ({ base: -1, head: node }));
  // Both lists are in label order, so nearly all are paired in one pass.
  const unpaired = new Map<string, number>();
  const keyOf = ({ labelId, system }: Target): string => `${labelId} ${system}`;
  let at = 0;
  base.targets.forEach((target, node) => {
    const isSame = (other: Target | undefined): boolean =>
      other?.labelId === target.labelId && other.system === target.system;
    while (at < pairs.length && !isSame(head.targets[at]) && head.targets[at]!.label < target.label) at++;
    if (isSame(head.targets[at])) pairs[at++]!.base = node;
    else unpaired.set(keyOf(target), node);
  });
  // A label that another system began or ceased to use has changed its place.
  for (const pair of pairs.filter(({ base: node }) => node < 0)) {
    const key = keyOf(head.targets[pair.head]!);
    pair.base = unpaired.get(key) ?? -1;
    unpaired.delete(key);
  }
  for (const node of unpaired.values()) pairs.push({ base: node, head: -1 });
  return pairs;
}
