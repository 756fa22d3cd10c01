import type { GraphView, ViewRequest } from '@/lib/api/graph';
import { forEachLink, neighbourCount } from '@/lib/graph/adjacency';
import type { TargetGraph } from '@/lib/graph/target-graph';
import type { OwnersOf } from '../snapshot-data';
import { compileFilter, type NodeTest } from '../target-filter';

/** A hub has at least this many dependents or dependencies, and at least this share of all targets. */
const MIN_HUB_DEGREE = 20;
const MIN_HUB_SHARE = 0.05;

/** Applies a view's filters, and counts what each hides. */
export class Visibility {
  readonly hidden: GraphView['hidden'] = { filtered: 0, hubs: 0, generators: 0, beyondDepth: 0 };
  /** 1 for each hidden hub. */
  readonly hubs: Uint8Array | undefined;
  private readonly passes: NodeTest;

  constructor(
    private readonly graph: TargetGraph,
    ownersOf: OwnersOf,
    private readonly request: ViewRequest,
    candidates: number[],
    subjects: number[],
  ) {
    this.passes = compileFilter(graph.targets, ownersOf, { ...request, level: undefined });
    if (!request.hideHubs) return;
    const level = graph.targets[subjects[0] ?? -1]?.level;
    const peers = level ? candidates.filter((node) => graph.targets[node]!.level === level) : candidates;
    const degree = Math.max(MIN_HUB_DEGREE, MIN_HUB_SHARE * peers.length);
    this.hubs = new Uint8Array(graph.targets.length);
    for (const node of candidates) {
      if (neighbourCount(graph.rdeps, node) >= degree || neighbourCount(graph.deps, node) >= degree)
        this.hubs[node] = 1;
    }
    for (const node of subjects) this.hubs[node] = 0;
  }

  keep(nodes: number[]): number[] {
    return nodes.filter((node) => {
      const isHiddenGenerator = this.request.hideGenerators && this.graph.targets[node]!.generator;
      const reason = this.hubs?.[node]
        ? 'hubs'
        : isHiddenGenerator
          ? 'generators'
          : this.passes(node)
            ? undefined
            : 'filtered';
      if (reason) this.hidden[reason]++;
      return !reason;
    });
  }

  /** A walk that avoids hubs never visits them, so those next to its start are counted here. */
  countHubsBeside(subjects: number[]): void {
    const beside = new Set<number>();
    for (const adjacency of [this.graph.deps, this.graph.rdeps]) {
      for (const node of subjects) forEachLink(adjacency, node, (other) => this.hubs?.[other] && beside.add(other));
    }
    this.hidden.hubs += beside.size;
  }
}
