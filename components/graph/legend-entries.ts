import type { GraphView } from '@/lib/api/graph';
import { UNOWNED } from '@/lib/api/names';
import { compareText, increment } from '@/lib/model/collections';

/** The names of colours in globals.css. */
export type ColourName = 'good' | 'bad' | 'warn' | `series-${number}`;

const SERIES_COUNT = 8;
const FIXED = new Map<string, ColourName | null>([
  ['added', 'good'],
  ['success', 'good'],
  ['removed', 'bad'],
  ['failure', 'bad'],
  ['changed', 'warn'],
  ['blocked', 'warn'],
  ['unchanged', null],
  ['not built', null],
  ['mixed', null],
  [UNOWNED, null],
]);

/** The colour of each category in the view, commonest first. Null is none, which the rarest get too. */
export function legendOf({ nodes }: GraphView): Map<string, ColourName | null> {
  const counts = new Map<string, number>();
  for (const { category } of nodes) if (category !== null) increment(counts, category);
  let used = 0;
  const nextSeries = (): ColourName | null => (used < SERIES_COUNT ? `series-${++used}` : null);
  const sorted = [...counts].sort(([a, one], [b, other]) => other - one || compareText(a, b));
  return new Map(sorted.map(([category]) => [category, FIXED.has(category) ? FIXED.get(category)! : nextSeries()]));
}
