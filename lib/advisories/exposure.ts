/** Which of a repository's own targets reach a package, and how. */
import { forEachLink } from '@/lib/graph/adjacency';
import { edgesBetween, flagsOf, maskEdges, type TargetGraph } from '@/lib/graph/target-graph';
import { pathTo, walk, type Walk } from '@/lib/graph/walk';
import { NOT_KNOWN_DIRECT, UNKNOWN_KIND, UNTYPED_EDGE } from '@/lib/model/graph-records';

/** Most important first. `unknown` is either of the others: the export does not say which. */
export const USAGES = ['runtime', 'unknown', 'dev'] as const;
export type Usage = (typeof USAGES)[number];

const DEV_EDGES = ['dev', 'test'];

export class Exposure {
  /** By first-party target: most important usage first, then nearest. */
  readonly users = new Map<number, Usage>();
  /** By direct third-party dependency that leads to the package: the first-party targets that have it. */
  readonly through = new Map<number, number[]>();
  private readonly overAny: Walk;
  private readonly withoutDev: Walk;

  constructor(
    private readonly graph: TargetGraph,
    nodes: number[],
  ) {
    this.overAny = walk(graph.rdeps, nodes);
    this.withoutDev = walk(graph.rdeps, nodes, {
      edges: maskEdges(graph, [], DEV_EDGES),
      avoided: flagsOf(graph).isTest,
    });
    const usages = this.findUsages();
    const reached = [...this.overAny.order].filter((node) => this.overAny.distance[node]! > 0 && isOwn(graph, node));
    for (const usage of USAGES)
      for (const node of reached) if ((usages.get(node) ?? 'dev') === usage) this.users.set(node, usage);
    for (const node of this.overAny.order) if (graph.targets[node]!.external) this.addDirectUsers(node);
  }

  /** From a user to the package, over runtime edges if such a path exists. */
  chainOf(user: number): number[] {
    return pathTo(this.users.get(user) === 'dev' ? this.overAny : this.withoutDev, user).reverse();
  }

  private findUsages(): Map<number, Usage> {
    const { graph } = this;
    const { order, distance, previous } = this.withoutDev;
    const usages = new Map<number, Usage>();
    for (const node of order) {
      const { external, system, level } = graph.targets[node]!;
      if (external || distance[node] === 0) continue;
      const next = previous[node]!;
      const isTyped = edgesBetween(graph, node, next).some(
        ({ type }) => type !== UNTYPED_EDGE && !DEV_EDGES.includes(type),
      );
      // go.mod lists what tests need together with the rest.
      const isSure = isTyped && usages.get(next) !== 'unknown' && !(system === 'go' && level === 'module');
      usages.set(node, isSure ? 'runtime' : 'unknown');
    }
    return usages;
  }

  private addDirectUsers(library: number): void {
    const { graph } = this;
    const users = new Set<number>();
    forEachLink(graph.rdeps, library, (user, kind) => {
      if (isOwn(graph, user) && graph.edgeKinds[kind]!.via !== NOT_KNOWN_DIRECT) users.add(user);
    });
    if (users.size > 0) this.through.set(library, [...users]);
  }
}

/** A generator only lists its children. */
export function isOwn({ targets }: TargetGraph, node: number): boolean {
  const { external, generator, kind } = targets[node]!;
  return !external && !generator && kind !== UNKNOWN_KIND;
}
