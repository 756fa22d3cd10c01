import { hash } from 'node:crypto';
import { compareText, groupBy } from '@/lib/collections/collections';
import { forEachLink, keepLinks, type Adjacency } from '@/lib/graph/adjacency';
import { findExact } from '@/lib/graph/find-target';
import { ReachedSets } from '@/lib/graph/reached-sets';
import { nodesWhere, type TargetGraph } from '@/lib/graph/target-graph';
import { pathTo, walk, type Walk } from '@/lib/graph/walk';
import type { DependencyRule } from '@/lib/model/architecture-rules';
import { findingOn, type Bundle, type Checked, type Finding } from './finding';
import { compileFolderGlob, select } from './selector';

interface Scope {
  graph: TargetGraph;
  /** 1 for each kind of edge that the rule is about, and the dependencies of those kinds. */
  edges: Uint8Array;
  deps: Adjacency;
  isForbidden: (node: number) => boolean;
  /** By node. Undefined for one that is in no unit. */
  units: (string | undefined)[];
}

/**
 * A direct rule gives one finding for each edge. A transitive one gives one for each dependent and unit, with a
 * shortest path. Generators are left out as dependents: their files break a rule, and would be reported twice.
 */
export function checkDependencyRule(rule: DependencyRule, checked: Checked): Finding[] {
  const { graph } = checked;
  const from = select(rule.from, checked);
  const to = select(rule.to, checked);
  const isForbidden = (node: number): boolean => (to[node] === 1) === (rule.type === 'forbid-dependency');
  const holderOf = rule.unit === undefined ? undefined : compileFolderGlob(rule.unit);
  const isOneOf = (wanted: string | string[] | undefined, value: string | null): boolean =>
    wanted === undefined || [wanted].flat().includes(value ?? '');
  const edges = Uint8Array.from(graph.edgeKinds, ({ type, via }) =>
    Number(isOneOf(rule.edge, type) && isOneOf(rule.via, via)),
  );
  const units = graph.targets.map(({ folder }) => holderOf?.(folder));
  const deps = edges.includes(0) ? keepLinks(graph.deps, (_, kind) => edges[kind] === 1) : graph.deps;
  const scope = { graph, edges, deps, isForbidden, units };
  const bundleOf = rule.transitive ? transitiveBundles(scope) : directBundles(scope);
  return nodesWhere(graph, ({ generator }, node) => from[node] === 1 && !generator).flatMap((node) => {
    const bundle = bundleOf(node);
    return bundle.count === 0 ? [] : findingOn(graph, node, '', { bundle });
  });
}

function report(graph: TargetGraph, path: number[], identity: string): Finding {
  const steps = path.length > 2 ? `, in ${path.length - 1} steps` : '';
  return findingOn(graph, path[0]!, `depends on ${graph.targets[path.at(-1)!]!.label}${steps}`, { path, identity });
}

function directBundles({ graph, deps, isForbidden, units }: Scope): (node: number) => Bundle {
  const forbiddenOf = (node: number): Set<number> => {
    const found = new Set<number>();
    const isApart = (other: number): boolean =>
      other !== node && (units[node] === undefined || units[node] !== units[other]);
    forEachLink(deps, node, (other) => isForbidden(other) && isApart(other) && found.add(other));
    return found;
  };
  return (node) => ({
    count: forbiddenOf(node).size,
    identities: () => Array.from(forbiddenOf(node), (other) => graph.targets[other]!.label).sort(compareText),
    findingOf: (label) => report(graph, [node, findExact(graph, label)], label),
  });
}

/** The forbidden targets that are in no unit count as one, whose name is empty. */
function transitiveBundles({ graph, edges, deps, isForbidden, units }: Scope): (node: number) => Bundle {
  const ends = groupBy(
    nodesWhere(graph, (_, node) => isForbidden(node)),
    (node) => units[node] ?? '',
  );
  const names = [...ends.keys()].filter(Boolean).sort(compareText);
  const places = new Map<string | undefined, number>(names.map((name, place) => [name, place]));
  const reached = new ReachedSets(
    deps,
    names.map((name) => ends.get(name)!),
  );

  const namesKey = hash('sha256', JSON.stringify(names), 'base64');

  let latest: { unit: string; walked: Walk } | undefined;
  /** Through a neighbour, since the dependent may be a forbidden target itself. Empty if there is no path. */
  const pathOf = (node: number, unit: string): number[] => {
    if (latest?.unit !== unit) latest = { unit, walked: walk(graph.rdeps, ends.get(unit)!, { edges }) };
    const { walked } = latest;
    let nearest = -1;
    forEachLink(deps, node, (other) => {
      const distance = other === node ? -1 : walked.distance[other]!;
      if (distance >= 0 && (nearest < 0 || distance < walked.distance[nearest]!)) nearest = other;
    });
    return nearest < 0 ? [] : [node, ...pathTo(walked, nearest).reverse()];
  };
  return (node) => {
    const own = places.get(units[node]);
    const reachesLoose = ends.has('') && (pathOf(node, '').at(-1) ?? node) !== node;
    return {
      count: reached.count(node) - Number(own !== undefined && reached.has(node, own)) + Number(reachesLoose),
      key: () => `${namesKey} ${own} ${reachesLoose} ${reached.wordsOf(node).join()}`,
      identities() {
        const found = reachesLoose ? [''] : [];
        reached.forEachSet(node, (place) => place === own || found.push(names[place]!));
        return found;
      },
      findingOf: (unit) => report(graph, pathOf(node, unit), unit),
    };
  };
}
