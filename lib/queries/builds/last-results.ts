import { findExact } from '@/lib/graph/find-target';
import { loadLastResults, type LastResult } from '@/lib/store/read/last-results';
import type { Atlas } from '../atlas';

/** By the labels of the snapshot's targets. Of several spellings of one, the newest build's result stands. */
export async function lastResultsOf(atlas: Atlas): Promise<Map<string, LastResult>> {
  const results = new Map<string, LastResult>();
  for (const [label, result] of await loadLastResults(atlas.snapshot)) {
    const target = atlas.graph.targets[findExact(atlas.graph, label)];
    if (target && result.listedAt >= (results.get(target.label) ?? result).listedAt) results.set(target.label, result);
  }
  return results;
}
