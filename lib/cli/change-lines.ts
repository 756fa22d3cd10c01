import { fieldName, wordsOf } from '@/lib/api/change-text';
import type { Change } from '@/lib/api/changes';
import { shortCommit, shortenMiddle } from '@/lib/text/wording';

const MAX_WORDS = 4;
const MAX_WORD_LENGTH = 80;

/** One line. `quote` is applied to all imported text. */
export function describeChange(
  { label, to, fields, files = [], commits = [] }: Change,
  quote: (text: string) => string,
): string {
  const signed = (sign: string, value: unknown): string[] => {
    const words = wordsOf(value);
    const shown = words
      .slice(0, MAX_WORDS)
      .map((word) => sign + quote(shortenMiddle(word.replace(/\s+/g, ' '), MAX_WORD_LENGTH)));
    return words.length > MAX_WORDS ? [...shown, `and ${words.length - MAX_WORDS} more`] : shown;
  };
  const details = fields.flatMap(({ field, before, after }) => {
    const words = [...signed('-', before), ...signed('+', after)];
    return words.length > 0 ? [[quote(fieldName(field)), ...words].join(' ')] : [];
  });
  if (files.length > 0) details.push(['files', ...signed('', files)].join(' '));
  if (commits.length > 0)
    details.push(
      [
        'commits',
        ...signed(
          '',
          commits.map(({ id }) => shortCommit(id)),
        ),
      ].join(' '),
    );
  return (
    (to === null ? quote(label) : `${quote(label)} -> ${quote(to)}`) +
    (details.length > 0 ? ` (${details.join('; ')})` : '')
  );
}
