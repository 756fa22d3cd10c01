import type { RunRecord } from '@/lib/model/build-records';

/** The remote cache is asked about the same processes as the local one, so lookups are not added up. */
export function cacheUseOf(counters: Map<string, number>): Pick<RunRecord, 'cacheHits' | 'cacheLookups'> {
  const count = (name: string): number => counters.get(name) ?? 0;
  const cacheLookups = Math.max(count('local_cache_requests'), count('remote_cache_requests'));
  const hits = count('local_cache_requests_cached') + count('remote_cache_requests_cached');
  return cacheLookups > 0 ? { cacheLookups, cacheHits: Math.min(hits, cacheLookups) } : {};
}
