import type { RunRecord } from '@/lib/model/build-records';

export interface RunnerCount {
  name: string | undefined;
  count: number | undefined;
}

/** The hit rate, from how many actions each runner took. Bazel's internal actions never look in a cache. */
export function cacheCounts(runners: readonly RunnerCount[]): Pick<RunRecord, 'cacheHits' | 'cacheLookups'> {
  const counts = { cacheHits: 0, cacheLookups: 0 };
  for (const { name = '', count = 0 } of runners) {
    if (name !== 'total' && name !== 'internal') counts.cacheLookups += count;
    if (name.includes('cache hit')) counts.cacheHits += count;
  }
  return counts;
}
