import { forEachLink } from '@/lib/graph/adjacency';
import { nodesWhere } from '@/lib/graph/target-graph';
import { pathTo, walk } from '@/lib/graph/walk';
import type { DependencyRule } from '@/lib/model/architecture-rules';
import { groupBy } from '@/lib/model/collections';
import { findingOn, type Checked, type Finding } from './finding';
import { compileFolderGlob, select } from './selector';

/**
 * A direct rule gives one finding for each edge. A transitive one gives one for each dependent and unit, with a
 * shortest path. Generators are left out as dependents: their files break a rule, and would be reported twice.
 */
export function checkDependencyRule(rule: DependencyRule, checked: Checked): Finding[] {
  const { graph } = checked;
  const { targets } = graph;
  const [from, to] = [select(rule.from, checked), select(rule.to, checked)];
  const isForbidden = (node: number): boolean => (to[node] === 1) === (rule.type === 'forbid-dependency');
  const holderOf = rule.unit === undefined ? undefined : compileFolderGlob(rule.unit);
  const unitOf = (node: number): string | undefined => holderOf?.(targets[node]!.folder);
  const areApart = (a: number, b: number): boolean => a !== b && (unitOf(a) === undefined || unitOf(a) !== unitOf(b));
  const isOneOf = (wanted: string | string[] | undefined, value: string | null): boolean =>
    wanted === undefined || [wanted].flat().includes(value ?? '');
  const edges = Uint8Array.from(graph.edgeKinds, ({ type, via }) =>
    Number(isOneOf(rule.edge, type) && isOneOf(rule.via, via)),
  );
  const dependents = nodesWhere(graph, ({ generator }, node) => from[node] === 1 && !generator);
  const report = (path: number[], identity: string): Finding => {
    const steps = path.length > 2 ? `, in ${path.length - 1} steps` : '';
    return findingOn(graph, path[0]!, `depends on ${targets[path.at(-1)!]!.label}${steps}`, { path, identity });
  };

  if (!rule.transitive) {
    return dependents.flatMap((node) => {
      const forbidden = new Set<number>();
      forEachLink(
        graph.deps,
        node,
        (other, kind) => edges[kind] && isForbidden(other) && areApart(node, other) && forbidden.add(other),
      );
      return [...forbidden].map((other) => report([node, other], targets[other]!.label));
    });
  }
  return [
    ...groupBy(
      nodesWhere(graph, (_, node) => isForbidden(node)),
      unitOf,
    ),
  ].flatMap(([unit, ends]) => {
    const walked = walk(graph.rdeps, ends, { edges });
    return dependents.flatMap((node) => {
      // Through a neighbour, since the dependent may be a forbidden target itself.
      let nearest = -1;
      forEachLink(graph.deps, node, (other, kind) => {
        const distance = edges[kind] && other !== node ? walked.distance[other]! : -1;
        if (distance >= 0 && (nearest < 0 || distance < walked.distance[nearest]!)) nearest = other;
      });
      if (nearest < 0 || (unit !== undefined && unitOf(node) === unit)) return [];
      const path = [node, ...pathTo(walked, nearest).reverse()];
      return path.at(-1) === node ? [] : [report(path, unit ?? '')];
    });
  });
}
