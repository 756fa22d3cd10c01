import { findExact } from '@/lib/graph/find-target';
import { loadLastResults, type LastResult } from '@/lib/store/read/last-results';
import type { SnapshotData } from '../snapshot-data';
import { nodeOfStep } from './step-target';

/** By the labels of the snapshot's targets. Of several spellings of one, the newest build's result wins. */
export async function lastResultsOf(snapshotData: SnapshotData): Promise<Map<string, LastResult>> {
  const results = new Map<string, LastResult>();
  const { graph } = snapshotData;
  // In JVM builds a step is a task of a project, or has a module's display name.
  const isJvm = graph.targets.some(({ system }) => system === 'gradle' || system === 'maven');
  const ofJvm = new Map<string, LastResult>();
  for (const [label, result] of await loadLastResults(snapshotData.snapshot)) {
    const holder = isJvm && result.outcome === 'failure' ? graph.targets[nodeOfStep(graph, label)] : undefined;
    if (holder && ['gradle', 'maven'].includes(holder.system)) ofJvm.set(holder.label, result);
    const target = graph.targets[findExact(graph, label)];
    if (target && target.system !== 'gradle' && result.listedAt >= (results.get(target.label) ?? result).listedAt)
      results.set(target.label, result);
  }
  return new Map([...results, ...ofJvm]);
}
