import { LRUCache } from 'lru-cache';
import { getOrCreate } from '@/lib/collections/collections';
import { limitOf, MEGABYTE } from '@/lib/runtime/limits';
import { processWide } from '../process-wide';

interface Caches {
  loaded: LRUCache<string, { value: unknown }>;
  loading: Map<string, Promise<unknown>>;
  /** For each key, the keys of the cached values that refer to it. */
  holders: Map<string, Set<string>>;
}

function caches(): Caches {
  return processWide('cache', () => {
    const maxSize = Math.round(Math.min(limitOf('cacheMb'), limitOf('readMb')) * MEGABYTE);
    const holders: Caches['holders'] = new Map();
    const dropHolders = (_: unknown, dropped: string): void => {
      const keys = holders.get(dropped) ?? [];
      holders.delete(dropped);
      for (const key of keys) loaded.delete(key);
    };
    const loaded: Caches['loaded'] = new LRUCache<string, { value: unknown }>({ maxSize, disposeAfter: dropHolders });
    return { loaded, loading: new Map(), holders };
  });
}

export function cachedBytes(): number {
  return caches().loaded.calculatedSize;
}

export function clearCache(): void {
  caches().loaded.clear();
}

/**
 * For values made from immutable rows, which therefore never go stale. Callers that ask concurrently share one load.
 * `holds` names the cached values that this one refers to: it is evicted with any of them, so their size need not count
 * in its own.
 */
export async function cached<Value>(
  key: string,
  load: () => Value | Promise<Value>,
  estimateBytes: (value: Value) => number,
  holds: string[] = [],
): Promise<Value> {
  const { loaded, loading, holders } = caches();
  const known = loaded.get(key);
  if (known) return known.value as Value;
  const running = loading.get(key);
  if (running) return running as Promise<Value>;

  const started = Promise.resolve().then(load);
  loading.set(key, started);
  try {
    const value = await started;
    if (holds.length > 0 && !holds.some((held) => loaded.has(held))) return value;
    for (const held of holds) if (loaded.has(held)) getOrCreate(holders, held, () => new Set()).add(key);
    // A value above the limit would be loaded again for every request; it is kept, at the cost of all the others.
    loaded.set(key, { value }, { size: Math.min(Math.ceil(estimateBytes(value)) + 1024, loaded.maxSize) });
    return value;
  } finally {
    loading.delete(key);
  }
}
