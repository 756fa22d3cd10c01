import { LRUCache } from 'lru-cache';
import { limitOf, MEGABYTE } from '@/lib/model/limits';
import { processWide } from '../process-wide';

interface Caches {
  loaded: LRUCache<string, { value: unknown }>;
  loading: Map<string, Promise<unknown>>;
}

function caches(): Caches {
  return processWide('cache', () => {
    const maxSize = Math.round(Math.min(limitOf('cacheMb'), limitOf('readMb')) * MEGABYTE);
    return { loaded: new LRUCache({ maxSize }), loading: new Map() };
  });
}

export function cachedBytes(): number {
  return caches().loaded.calculatedSize;
}

export function clearCache(): void {
  caches().loaded.clear();
}

/** For values made from immutable rows, which therefore never go stale. Callers that ask at once share one load. */
export async function cached<Value>(
  key: string,
  load: () => Value | Promise<Value>,
  estimateBytes: (value: Value) => number,
): Promise<Value> {
  const { loaded, loading } = caches();
  const known = loaded.get(key);
  if (known) return known.value as Value;
  const running = loading.get(key);
  if (running) return running as Promise<Value>;

  const started = Promise.resolve().then(load);
  loading.set(key, started);
  try {
    const value = await started;
    // A value above the bound would be loaded again for every request; it is kept, at the cost of all the others.
    loaded.set(key, { value }, { size: Math.min(Math.ceil(estimateBytes(value)) + 1024, loaded.maxSize) });
    return value;
  } finally {
    loading.delete(key);
  }
}
