import { isTaskLabel } from '@/lib/formats/yocto/conventions';
import { findExact, findTarget } from '@/lib/graph/find-target';
import type { TargetGraph } from '@/lib/graph/target-graph';

/**
 * A step is named as its target is; or it is one task of a target, as BitBake's `busybox:do_compile` and Gradle's
 * `:app:test` are. -1 if it has none.
 */
export function nodeOfStep(graph: TargetGraph, label: string): number {
  const holder = label.slice(0, label.lastIndexOf(':'));
  const project = label.startsWith(':') ? findExact(graph, holder || ':') : -1;
  if (graph.targets[project]?.system === 'gradle') return project;
  const node = findTarget(graph, label);
  return node >= 0 || !isTaskLabel(label) ? node : findExact(graph, holder);
}
