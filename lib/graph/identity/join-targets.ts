import { groupBy, orderOfTexts, sortedUnique } from '@/lib/collections/collections';
import { UNKNOWN_KIND } from '@/lib/model/graph-records';
import { forEachLink } from '../adjacency';
import { createTargetGraph, type Target, type TargetGraph } from '../target-graph';
import { storedLabelOf, storedNamesOf } from './names';
import { findWorkspacesOfTasks, groupSpellings, groupWorkspaces, isProjectOrWorkspace } from './same-targets';

export const WORKSPACE_LEVEL = 'workspace';

/** Merges targets that several exports describe under different labels. Takes ownership of the given graph. */
export function joinTargets(stored: TargetGraph): TargetGraph {
  const groups = [...groupSpellings(stored), ...groupWorkspaces(stored)];
  const graph = groups.length === 0 ? stored : mergeGroups(stored, groups);
  nestTasks(graph);
  return graph;
}

function mergeGroups(graph: TargetGraph, groups: number[][]): TargetGraph {
  const firstOf = Uint32Array.from(graph.targets.keys());
  const merged = [...graph.targets];
  const usersOfLabel = groupBy(graph.targets, ({ labelId }) => labelId);
  for (const group of groups) {
    const members = group.map((node) => graph.targets[node]!);
    const isLabelFree = usersOfLabel.get(members[0]!.labelId)!.every((user) => members.includes(user));
    merged[group[0]!] = mergeMembers(members, isLabelFree ? storedLabelOf(members[0]!) : members[0]!.label);
    for (const node of group) firstOf[node] = group[0]!;
  }
  const kept = [...firstOf.keys()].filter((node) => firstOf[node] === node);
  const { order } = orderOfTexts(kept.map((node) => merged[node]!.label));
  const placeOf = new Uint32Array(merged.length);
  order.forEach((at, place) => (placeOf[kept[at]!] = place));
  const nodeOf = (node: number): number => placeOf[firstOf[node]!]!;

  const edges = { from: [] as number[], to: [] as number[], kinds: [] as number[] };
  const seen = new Set<string>();
  merged.forEach((_, node) =>
    forEachLink(graph.deps, node, (other, kind) => {
      const from = nodeOf(node);
      const to = nodeOf(other);
      if (merged[firstOf[node]!]!.joined || merged[firstOf[other]!]!.joined) {
        const isRepeat = seen.size === seen.add(`${from} ${to} ${graph.edgeKinds[kind]!.type}`).size;
        if (isRepeat || (from === to && node !== other)) return;
      }
      edges.from.push(from);
      edges.to.push(to);
      edges.kinds.push(kind);
    }),
  );
  const targets = order.map((at) => merged[kept[at]!]!);
  for (const target of targets) if (target.parent >= 0) target.parent = nodeOf(target.parent);
  return createTargetGraph(targets, graph.edgeKinds, edges);
}

function mergeMembers(members: Target[], label: string): Target {
  const [first, ...others] = members as [Target, ...Target[]];
  const firstKnown = <Field extends 'version' | 'library' | 'origin' | 'definedIn'>(field: Field): string | null =>
    members.find((member) => member[field] !== null)?.[field] ?? null;
  const united = (field: 'tags' | 'aliases' | 'declaredOwners'): string[] => members.flatMap((member) => member[field]);
  return {
    ...first,
    label,
    kind: members.find(({ kind }) => kind !== UNKNOWN_KIND)?.kind ?? UNKNOWN_KIND,
    version: firstKnown('version'),
    library: firstKnown('library'),
    origin: firstKnown('origin'),
    definedIn: firstKnown('definedIn'),
    test: members.some(({ test }) => test),
    tags: sortedUnique(united('tags')),
    declaredOwners: sortedUnique(united('declaredOwners')),
    aliases: sortedUnique([...united('aliases'), ...others.map(storedLabelOf)]).filter((alias) => alias !== label),
    rowIds: members.flatMap(({ rowIds }) => rowIds),
    joined: others.flatMap(storedNamesOf),
  };
}

/** Tasks are a finer level of their workspaces, as BitBake's are of their recipes. */
function nestTasks(graph: TargetGraph): void {
  const workspaces = findWorkspacesOfTasks(graph);
  if (workspaces.size === 0) return;
  // One level is shown at a time, so beside another system's levels the workspaces stay in all of them.
  const level = graph.targets.every((target) => target.level === null) ? WORKSPACE_LEVEL : null;
  for (const target of graph.targets) if (isProjectOrWorkspace(target)) target.level = level;
  for (const [task, parent] of workspaces) Object.assign(graph.targets[task]!, { parent, level: 'task' });
}
