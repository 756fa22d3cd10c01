/** How the pages and the CLI word an impact answer. */
import { countOf } from '@/lib/text/wording';
import type { AnswerOf } from './contract';

type Answer = AnswerOf<'POST affected'>;

export function mayBeIncomplete({ everything, unmatched, notes }: Answer): boolean {
  const widened = new Set(everything.map(({ path }) => path));
  return notes.length > 0 || unmatched.some((path) => !widened.has(path));
}

/** Counts that may be too low always come with a qualifier. */
export function impactHeadline(answer: Answer): string {
  const { affectedCount, testCount, everything, unmatched, systemsWithoutTests } = answer;
  const isUnknown = systemsWithoutTests.length > 0;
  const tests = isUnknown && testCount === 0 ? '' : `, with ${countOf(testCount, 'test')} among them`;
  const unmarked = isUnknown ? ` (tests are not marked in ${systemsWithoutTests.join(', ')})` : '';
  const counts = `${countOf(affectedCount, 'target')}${tests}${unmarked}`;
  const start =
    everything.length > 0
      ? `may affect everything: ${counts}`
      : `affects ${mayBeIncomplete(answer) ? 'at least ' : ''}${counts}`;
  const end = unmatched.length > 0 ? `; ${countOf(unmatched.length, 'path is', 'paths are')} in no target` : '';
  return `This change ${start}${end}`;
}
