import type { Diagram } from '@/lib/api/graph';
import { HEAT, TESTS, THIRD_PARTY, UNOWNED } from '@/lib/api/names';
import { compareText, increment } from '@/lib/collections/collections';

/** The names of colours in globals.css. */
export type ColourName = 'good' | 'bad' | 'warn' | 'cycle' | `series-${number}`;

/** The colours most similar to the cycle colour come last. Tests have their own colour. */
const SERIES = [1, 3, 4, 8, 7, 5, 2].map((number): ColourName => `series-${number}`);
const FIXED = new Map<string, ColourName | null>([
  ['added', 'good'],
  ['success', 'good'],
  ['removed', 'bad'],
  ['failure', 'bad'],
  ['changed', 'warn'],
  ['blocked', 'warn'],
  [HEAT.high, 'bad'],
  [HEAT.middle, 'warn'],
  [HEAT.low, 'series-1'],
  ['no commits known', null],
  ['unchanged', null],
  ['not built', null],
  ['mixed', null],
  [UNOWNED, null],
  [THIRD_PARTY, null],
  [TESTS, 'series-6'],
]);

/** The colour of each category in the view, largest first. Null means no colour, as for the rarest categories. */
export function legendOf({ nodes }: Diagram): Map<string, ColourName | null> {
  const counts = new Map<string, number>();
  for (const { category, size } of nodes) if (category !== null) increment(counts, category, size);
  const free = [...SERIES];
  const sorted = [...counts].sort(([a, one], [b, other]) => other - one || compareText(a, b));
  return new Map(sorted.map(([name]) => [name, (FIXED.has(name) ? FIXED.get(name) : free.shift()) ?? null]));
}
