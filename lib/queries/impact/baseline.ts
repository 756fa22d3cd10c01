import { forEachLink } from '@/lib/graph/adjacency';
import type { Start } from '@/lib/graph/impact';
import type { PathMatch } from '@/lib/graph/path-matching/path-match';
import type { PathMatcher } from '@/lib/graph/path-matching/path-matcher';
import type { Target } from '@/lib/graph/target-graph';
import { compareGraphs } from '../compare/comparison';
import type { SnapshotData } from '../snapshot-data';
import { carriedGraphs } from './notes';

/** The snapshot that a change started from, seen from the head's graph. */
export class Baseline {
  /** The systems in which a target was added, removed or changed, and whose graph is all of the head's own commit. */
  readonly changedSystems = new Set<string>();
  /** First-party targets that only the base has. */
  removedCount = 0;
  /** By node of the base; -1 where the head lacks it. */
  private readonly headNodes: Int32Array;
  private readonly changed: [node: number, change: 'added' | 'changed'][] = [];
  private readonly translated = new Map<readonly number[], number[]>();

  private constructor(
    readonly snapshotData: SnapshotData,
    private readonly head: SnapshotData,
    private readonly matcher: PathMatcher,
  ) {
    this.headNodes = new Int32Array(snapshotData.graph.targets.length).fill(-1);
  }

  static async of(base: SnapshotData, head: SnapshotData): Promise<Baseline> {
    const baseline = new Baseline(base, head, await base.pathMatcher());
    const { pairs, states } = await compareGraphs(base, head);
    for (const pair of pairs) if (pair.base >= 0) baseline.headNodes[pair.base] = pair.head;
    for (const [at, change] of states) {
      const pair = pairs[at]!;
      const target = head.graph.targets[pair.head] ?? base.graph.targets[pair.base]!;
      baseline.changedSystems.add(target.system);
      if (change !== 'removed') baseline.changed.push([pair.head, change]);
      else if (!target.external && !target.generator) baseline.removedCount++;
    }
    for (const { system } of carriedGraphs(head)) baseline.changedSystems.delete(system);
    return baseline;
  }

  /** Its nodes are the base's. */
  match(path: string): PathMatch {
    return this.matcher(path);
  }

  isRemoved(node: number): boolean {
    return this.headNodes[node]! < 0;
  }

  /** The same targets in the head. A removed target is replaced by its nearest dependents that remain. */
  inHead(nodes: readonly number[]): number[] {
    let remaining = this.translated.get(nodes);
    if (remaining) return remaining;
    this.translated.set(nodes, (remaining = []));
    const waiting = new Set(nodes);
    for (const node of waiting) {
      if (this.headNodes[node]! >= 0) remaining.push(this.headNodes[node]!);
      else forEachLink(this.snapshotData.graph.rdeps, node, (dependent) => waiting.add(dependent));
    }
    return remaining;
  }

  /** The targets that are new or whose definition changed. `blame` gives the changed path to show for one. */
  changedTargets(blame: (target: Target) => string): Start[] {
    return this.changed.map(([node, change]) => {
      const target = this.head.graph.targets[node]!;
      const reason =
        change === 'added' ? 'The base does not have this target.' : 'Its definition differs from the base.';
      return { nodes: [node], path: blame(target), reason };
    });
  }
}
