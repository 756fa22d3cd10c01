import { UNOWNED } from '@/lib/api/names';
import type { TargetFilters } from '@/lib/api/targets';
import { isOfSystem } from '@/lib/graph/identity/names';
import type { Target } from '@/lib/graph/target-graph';
import { compileQuery } from '@/lib/graph/text-search';
import { isWithin, normalisePath } from '@/lib/text/paths';
import { findImage } from './images/open-image';
import type { SnapshotData, OwnersOf } from './snapshot-data';

export type NodeTest = (node: number) => boolean;

/** The predicate used when no filter is given, which a caller with many nodes can skip. */
export const ANY_NODE: NodeTest = () => true;

export async function targetFilter(snapshotData: SnapshotData, filters: TargetFilters): Promise<NodeTest> {
  const passes = compileFilter(snapshotData.graph.targets, await snapshotData.ownersOf(), filters);
  if (filters.installed === undefined) return passes;
  const installed = new Set((await findImage(snapshotData, filters.image))?.installed);
  // Only packages are installed, but whoever asks for recipes means those that have such a package.
  if (filters.kind ?? filters.level)
    for (const node of [...installed]) installed.add(snapshotData.graph.targets[node]!.parent);
  return (node) => installed.has(node) === filters.installed && passes(node);
}

/** A target must pass every filter that is given, and may have any of one filter's values. */
export function compileFilter(targets: readonly Target[], ownersOf: OwnersOf, filters: TargetFilters): NodeTest {
  const { q, kind, tag, owner, folder, system, level, external, test } = filters;
  const tests: ((target: Target, node: number) => boolean)[] = [];
  if (kind)
    tests.push((target) => kind.includes(target.kind) || !!target.joined?.some((name) => kind.includes(name.kind)));
  if (tag) tests.push((target) => target.tags.some((name) => tag.includes(name)));
  if (system !== undefined) tests.push((target) => isOfSystem(target, system));
  // Targets of a system that has no levels belong to every level.
  if (level !== undefined) tests.push((target) => (target.level ?? level) === level);
  if (external !== undefined) tests.push((target) => target.external === external);
  if (test !== undefined) tests.push((target) => target.test === test);
  if (folder !== undefined) {
    const root = normalisePath(folder).replace(/^\//, '');
    tests.push((target) => isWithin(target.folder, root));
  }
  if (q !== undefined) {
    const matches = compileQuery(q);
    tests.push(
      ({ label, aliases }) => matches(label.toLowerCase()) || aliases.some((alias) => matches(alias.toLowerCase())),
    );
  }
  if (owner) tests.push((_, node) => ownersOrUnowned(ownersOf(node)).some((name) => owner.includes(name)));
  if (tests.length === 0) return ANY_NODE;
  return (node) => tests.every((passes) => passes(targets[node]!, node));
}

export function ownersOrUnowned(owners: string[]): string[] {
  return owners.length > 0 ? owners : [UNOWNED];
}
