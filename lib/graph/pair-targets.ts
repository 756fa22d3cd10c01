import { SpellingIndex } from '@/lib/formats/bazel/repository-names';
import { repositoryLabelsOf, storedNamesOf } from './identity/names';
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
  const unpaired = new Set<number>();
  let at = 0;
  base.targets.forEach((target, node) => {
    const isSame = (other: Target | undefined): boolean =>
      other?.labelId === target.labelId && other.system === target.system;
    while (at < pairs.length && !isSame(head.targets[at]) && head.targets[at]!.label < target.label) at++;
    if (isSame(head.targets[at])) pairs[at++]!.base = node;
    else unpaired.add(node);
  });

  // The rest may have been joined with another target, renamed to distinguish it from another system's, or spelled
  // differently.
  const keysOf = (target: Target): string[] =>
    storedNamesOf(target).map(({ labelId, system }) => `${labelId} ${system}`);
  const byKey = new Map([...unpaired].flatMap((node) => keysOf(base.targets[node]!).map((key) => [key, node])));
  const bySpelling = new SpellingIndex<number>();
  for (const node of unpaired) for (const label of repositoryLabelsOf(base.targets[node]!)) bySpelling.add(label, node);
  const finders = [
    (target: Target) => keysOf(target).map((key) => byKey.get(key)),
    (target: Target) => repositoryLabelsOf(target).map((label) => bySpelling.find(label)),
  ];
  for (const find of finders) {
    for (const pair of pairs) {
      if (pair.base >= 0 || unpaired.size === 0) continue;
      pair.base = find(head.targets[pair.head]!).find((node) => node !== undefined && unpaired.delete(node)) ?? -1;
    }
  }
  for (const node of unpaired) pairs.push({ base: node, head: -1 });
  return pairs;
}
