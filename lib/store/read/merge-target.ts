import { UNKNOWN_KIND } from '@/lib/model/graph-records';

/** Adds what `later` knows of a target to `earlier`: lists are combined, and otherwise the first real value wins. */
export function mergeTargetFields<Fields extends object>(earlier: Fields, later: Fields): void {
  for (const key in later) {
    const known = earlier[key];
    const value = later[key];
    if (Array.isArray(known) && Array.isArray(value))
      earlier[key] = [...new Set([...known, ...value] as unknown[])] as typeof known;
    else if (value !== undefined && (!known || (key === 'kind' && known === UNKNOWN_KIND))) earlier[key] = value;
  }
}
