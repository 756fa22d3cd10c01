import { forEachLink } from './adjacency';
import type { TargetPair } from './pair-targets';
import { createTargetGraph, type TargetGraph } from './target-graph';

const EDGE_STATES = ['unchanged', 'added', 'removed'] as const;
const UNCHANGED = 0;
const ADDED = 1;
const REMOVED = 2;

/** Both graphs as one, whose nodes are the pairs. An edge's type shows whether it was added, removed or is in both. */
export function unionOf(base: TargetGraph, head: TargetGraph, pairs: readonly TargetPair[]): TargetGraph {
  const ofBase = new Uint32Array(base.targets.length);
  const ofHead = new Uint32Array(head.targets.length);
  pairs.forEach((pair, node) => {
    if (pair.base >= 0) ofBase[pair.base] = node;
    if (pair.head >= 0) ofHead[pair.head] = node;
  });
  const edges = { from: [] as number[], to: [] as number[], kinds: [] as number[] };
  const targets = pairs.map((pair, node) => {
    const states = new Map<number, number>();
    if (pair.base >= 0) forEachLink(base.deps, pair.base, (other) => states.set(ofBase[other]!, REMOVED));
    if (pair.head >= 0) {
      forEachLink(head.deps, pair.head, (other) => {
        states.set(ofHead[other]!, (states.get(ofHead[other]!) ?? ADDED) === ADDED ? ADDED : UNCHANGED);
      });
    }
    for (const [to, state] of states) {
      edges.from.push(node);
      edges.to.push(to);
      edges.kinds.push(state);
    }
    const [target, nodeOf] = pair.head >= 0 ? [head.targets[pair.head]!, ofHead] : [base.targets[pair.base]!, ofBase];
    return { ...target, parent: nodeOf[target.parent] ?? -1 };
  });
  return createTargetGraph(
    targets,
    EDGE_STATES.map((type) => ({ type, via: null })),
    edges,
  );
}
