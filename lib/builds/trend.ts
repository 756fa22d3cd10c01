import type { BuildOutcome } from '@/lib/model/build-records';

export interface Sample {
  id: string;
  listedAt: Date;
  outcome: BuildOutcome;
  durationMs: number | null;
  cacheHits: number | null;
  cacheLookups: number | null;
}

export interface Summary {
  buildCount: number;
  /** Each is null where no build gives it. */
  medianMs: number | null;
  successRate: number | null;
  cacheHitRate: number | null;
}

export function median(values: number[]): number | null {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.length === 0 ? null : (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** A build that did not finish says nothing of success, or of how long a build takes. */
export function summariseBuilds(samples: Sample[]): Summary {
  const finished = samples.filter(({ outcome }) => outcome === 'success' || outcome === 'failure');
  const lookups = samples.reduce((sum, { cacheLookups }) => sum + (cacheLookups ?? 0), 0);
  return {
    buildCount: samples.length,
    medianMs: median(
      samples.flatMap(({ outcome, durationMs }) => (outcome === 'incomplete' ? [] : (durationMs ?? []))),
    ),
    successRate:
      finished.length === 0 ? null : finished.filter(({ outcome }) => outcome === 'success').length / finished.length,
    cacheHitRate: lookups === 0 ? null : samples.reduce((sum, { cacheHits }) => sum + (cacheHits ?? 0), 0) / lookups,
  };
}
