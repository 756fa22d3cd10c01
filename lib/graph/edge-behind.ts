import { SYSROOT_TASK } from '@/lib/formats/yocto/conventions';
import { forEachLink } from './adjacency';
import type { TargetGraph } from './target-graph';

/**
 * For an edge between two targets that have a finer level, as recipes have tasks: an edge between their children.
 * Prefers the edge that the evidence names, then one that waits for the files to build against.
 */
export function edgeBehind(graph: TargetGraph, from: number, to: number): { from: string; to: string } | null {
  const { targets, edgeKinds } = graph;
  if (targets[from]!.level === null || targets[from]!.parent >= 0) return null;
  const found: { from: string; to: string }[] = [];
  targets.forEach(({ label, parent, level }, node) => {
    if (parent !== from || level !== 'task') return;
    forEachLink(graph.deps, node, (other) => {
      if (targets[other]!.parent === to) found.push({ from: label, to: targets[other]!.label });
    });
  });
  const evidence: (string | null)[] = [];
  forEachLink(graph.deps, from, (other, kind) => other === to && evidence.push(edgeKinds[kind]!.via));
  const taskOf = (label: string): string => label.slice(label.lastIndexOf(':') + 1);
  return (
    found.find((edge) => evidence.includes(`${taskOf(edge.from)} -> ${taskOf(edge.to)}`)) ??
    found.find((edge) => taskOf(edge.to) === SYSROOT_TASK) ??
    found[0] ??
    null
  );
}
