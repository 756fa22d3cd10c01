/** The built-in checks that need only the graph, its files and its owners. */
import { forEachLink } from '@/lib/graph/adjacency';
import { findCycles } from '@/lib/graph/components';
import { edgesToCut } from '@/lib/graph/cut-cycle';
import { nodesWhere } from '@/lib/graph/target-graph';
import { LibraryIndex, versionsInUse } from '@/lib/libraries/library-index';
import { UNKNOWN_KIND } from '@/lib/model/graph-records';
import { countOf } from '@/lib/text/wording';
import { findingOn, type Checked, type Finding } from './finding';

/** A cycle that is all third-party code is not the repository's to fix. */
export function checkCycles({ graph }: Checked): Finding[] {
  return findCycles(graph.deps)
    .filter((members) => members.some((node) => !graph.targets[node]!.external))
    .map((members) => {
      const cut = edgesToCut(graph.deps, members);
      const message = `is on a cycle of ${countOf(members.length, 'target')}, which cutting ${countOf(cut.length, 'edge')} would break`;
      const labels = Array.from(members, (node) => graph.targets[node]!.label);
      return findingOn(graph, members[0]!, message, { cut, members: labels });
    });
}

export function checkUnowned({ graph, ownersOf }: Checked): Finding[] {
  const isUnowned = (node: number): boolean => ownersOf?.(node).length === 0;
  // A task or a package has its recipe's owners, and is not reported beside it.
  const nodes = nodesWhere(
    graph,
    ({ external, kind, level, parent }, node) =>
      !external && kind !== UNKNOWN_KIND && (level === null || parent < 0) && isUnowned(node),
  );
  return nodes.map((node) => findingOn(graph, node, 'has no owner'));
}

export function checkTrackedFiles({ matchPath, trackedFiles = [] }: Checked): Finding[] {
  const strays = trackedFiles.filter((path) => {
    const { isMatched, hasDefaultTarget } = matchPath(path);
    return !isMatched && !hasDefaultTarget;
  });
  return strays.map((path) => ({ label: path, subject: 'file', message: 'is tracked, but is in no target' }));
}

const LIBRARY_KIND = /(?:^|_)lib(?:rary)?$|_requirement$|_artifact$/;

export function checkUnusedLibraries({ graph }: Checked): Finding[] {
  const isUsed = (node: number): boolean => {
    let found = false;
    forEachLink(graph.rdeps, node, (other) => (found ||= other !== node && !graph.targets[other]!.generator));
    return found;
  };
  const isLibrary = ({ kind, generator, external, library }: Checked['graph']['targets'][number]): boolean =>
    !generator && (LIBRARY_KIND.test(kind) || (external && library !== null));
  return nodesWhere(graph, (target, node) => isLibrary(target) && !isUsed(node)).map((node) =>
    findingOn(graph, node, 'is used by nothing'),
  );
}

export function checkVersions({ graph }: Checked): Finding[] {
  return new LibraryIndex(graph).all.flatMap(({ summary }) => {
    const versions = versionsInUse(summary);
    const message = `is present as ${versions.join(', ')}`;
    return versions.length < 2
      ? []
      : { label: summary.id, subject: 'library', message, identity: String(versions.length) };
  });
}
