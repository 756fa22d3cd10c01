import type { RunRecord } from '@/lib/model/build-records';

export interface RunnerCount {
  name: string | undefined;
  count: number | undefined;
}

/** Internal actions never look in a cache, and only the console counts actions that were up to date. */
const NOT_LOOKUPS = new Set(['total', 'internal', 'action cache hit']);

/** The hit rate, from how many actions each runner took. */
export function cacheCounts(runners: readonly RunnerCount[]): Pick<RunRecord, 'cacheHits' | 'cacheLookups'> {
  const counts = { cacheHits: 0, cacheLookups: 0 };
  for (const { name = '', count = 0 } of runners) {
    if (NOT_LOOKUPS.has(name)) continue;
    counts.cacheLookups += count;
    if (name.includes('cache hit')) counts.cacheHits += count;
  }
  return counts;
}

/** From the console's `INFO: 110 processes: 45 remote cache hit, 65 internal.`; nothing from any other line. */
export function runnersOfLine(text: string): RunnerCount[] {
  const processes = /^INFO: \d+ process(?:es)?: (.*)/.exec(text)?.[1] ?? '';
  return [...processes.matchAll(/\b(\d{1,8}) ([^,.]+)/g)].map(([, count, name]) => ({ name, count: Number(count) }));
}
