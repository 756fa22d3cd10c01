/** How the pages and the CLI word an impact answer. */
import { countOf } from '@/lib/model/wording';
import type { AnswerOf } from './contract';

/** The counts never stand alone where they may be too low. */
export function impactHeadline({
  affectedCount,
  testCount,
  everything,
  unmatched,
  notes,
}: AnswerOf<'POST affected'>): string {
  const counts = `${countOf(affectedCount, 'target')}, with ${countOf(testCount, 'test')} among them`;
  const widened = new Set(everything.map(({ path }) => path));
  const isOpen = notes.length > 0 || unmatched.some((path) => !widened.has(path));
  const start =
    everything.length > 0 ? `may affect everything: ${counts}` : `affects ${isOpen ? 'at least ' : ''}${counts}`;
  const end = unmatched.length > 0 ? `; ${countOf(unmatched.length, 'path is', 'paths are')} in no target` : '';
  return `This change ${start}${end}`;
}
