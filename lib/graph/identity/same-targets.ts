/** Which targets of a snapshot are the same target. In each group, the first keeps its label. */
import { groupBy } from '@/lib/collections/collections';
import { isSameLabel, plainLabel } from '@/lib/formats/bazel/repository-names';
import { nodesWhere, type Target, type TargetGraph } from '../target-graph';
import { repositoryLabelsOf, storedLabelOf } from './names';

/**
 * These systems all describe one JavaScript workspace. Stored snapshots do not say so, which is why they are named
 * here.
 */
const PACKAGE_MANAGERS = ['npm', 'pnpm', 'yarn'];
const PROJECT_SYSTEM = 'nx';
const TASK_SYSTEM = 'turbo';

export function groupSpellings(graph: TargetGraph): number[][] {
  const named = nodesWhere(graph, ({ label }) => label.startsWith('@')).flatMap((node) =>
    repositoryLabelsOf(graph.targets[node]!).map((label) => ({ node, label, target: graph.targets[node]! })),
  );
  const taken = new Set<number>();
  return [...groupBy(named, ({ label, target }) => `${target.system} ${plainLabel(label)}`).values()].flatMap(
    (namesakes) => {
      if (namesakes.length === 1) return [];
      const groups: (typeof named)[] = [];
      // Canonical names come first. An apparent name that fits two of them joins neither.
      const isCanonical = ({ label }: (typeof named)[number]): number => Number(/^[^/]*[~+]/.test(label));
      for (const one of namesakes.sort((a, b) => isCanonical(b) - isCanonical(a))) {
        const fitting = groups.filter((group) =>
          group.every((other) => isSameLabel(one.label, other.label) && mayBeOneVersion(one.target, other.target)),
        );
        if (fitting.length === 1) fitting[0]!.push(one);
        else groups.push([one]);
      }
      return groups.flatMap((group) => {
        // In reverse label order an apparent name comes first, and that is the name people write.
        const nodes = [...new Set(group.map(({ node }) => node))]
          .filter((node) => !taken.has(node))
          .sort((a, b) => b - a);
        if (nodes.length < 2) return [];
        for (const node of nodes) taken.add(node);
        return [nodes];
      });
    },
  );
}

function mayBeOneVersion(one: Target, other: Target): boolean {
  return one.version === null || other.version === null || one.version === other.version;
}

/** An Nx project with the lockfile's workspace in its folder, and a locked package with Nx's node for it. */
export function groupWorkspaces(graph: TargetGraph): number[][] {
  const { targets } = graph;
  const projects = nodesWhere(graph, ({ system }) => system === PROJECT_SYSTEM);
  if (projects.length === 0) return [];
  const workspaces = groupBy(nodesWhere(graph, isWorkspace), (node) => targets[node]!.folder);
  const packages = groupBy(
    nodesWhere(graph, ({ system, external }) => external && PACKAGE_MANAGERS.includes(system)),
    (node) => targets[node]!.library,
  );
  const groups = new Map<number, number[]>();
  for (const node of projects) {
    const target = targets[node]!;
    if (isProject(target)) {
      groups.set(node, [node, ...(workspaces.get(target.folder) ?? [])]);
      workspaces.delete(target.folder);
    } else if (target.external) {
      const [, name, written] = /^npm:(@?[^@]+)(?:@(.+))?$/.exec(storedLabelOf(target)) ?? [];
      const version = target.version ?? written;
      const [locked, another] = (packages.get(target.library ?? name ?? '') ?? []).filter(
        (other) => version === undefined || targets[other]!.version === version,
      );
      if (locked !== undefined && another === undefined)
        groups.set(locked, [...(groups.get(locked) ?? [locked]), node]);
    }
  }
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** Each Turborepo task, with the project or workspace in whose folder it runs. */
export function findWorkspacesOfTasks(graph: TargetGraph): Map<number, number> {
  const { targets } = graph;
  const tasks = nodesWhere(graph, ({ system, definedIn }) => system === TASK_SYSTEM && definedIn !== null);
  if (tasks.length === 0) return new Map();
  const byFolder = groupBy(nodesWhere(graph, isProjectOrWorkspace), (node) => targets[node]!.folder);
  return new Map(
    tasks.flatMap((task) => (byFolder.get(targets[task]!.folder) ?? []).slice(0, 1).map((node) => [task, node])),
  );
}

export function isProjectOrWorkspace(target: Target): boolean {
  return isProject(target) || isWorkspace(target);
}

function isProject({ system, external, definedIn }: Target): boolean {
  return system === PROJECT_SYSTEM && !external && definedIn !== null;
}

function isWorkspace({ system, kind }: Target): boolean {
  return kind === 'workspace' && PACKAGE_MANAGERS.includes(system);
}
