import type { ReactNode } from 'react';
import { fieldName, wordsOf } from '@/lib/api/change-text';
import type { Change } from '@/lib/api/changes';
import { formatCount } from '@/lib/text/wording';
import { Edits } from '../commits/edits';
import { Badge } from '../ui/badge';

const LOOKS = { added: ['good', '+'], removed: ['bad', '−'], changed: ['warn', '~'] } as const;
const SHOWN_WORDS = 4;

export function ChangeBadge({ change }: { change: Change['change'] }): ReactNode {
  const [tone, sign] = LOOKS[change];
  return (
    <Badge tone={tone}>
      <span aria-hidden>{sign}</span> {change}
    </Badge>
  );
}

export function ChangeDetails({
  fields,
  ...edits
}: Pick<Change, 'fields' | 'files' | 'commits'> & { snapshot: string }): ReactNode {
  return (
    <div className="min-w-0 flex-1 py-1">
      {fields.length > 0 && <FieldChanges fields={fields} />}
      <Edits {...edits} />
    </div>
  );
}

export function FieldChanges({ fields }: { fields: Change['fields'] }): ReactNode {
  return (
    <dl className="grid min-w-0 grid-cols-[auto_minmax(0,1fr)] gap-x-3 py-1 text-xs leading-5">
      {fields.map(({ field, before, after }) => (
        <div key={field} className="contents">
          <dt className="text-muted">{fieldName(field)}</dt>
          <dd className="font-mono wrap-anywhere">
            <Words sign="−" className="text-bad" words={wordsOf(before)} />
            <Words sign="+" className="text-good" words={wordsOf(after)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Words({ sign, className, words }: { sign: string; className: string; words: string[] }): ReactNode {
  const lines = words.map((word, at) => <div key={at}>{`${sign} ${word}`}</div>);
  return (
    <div className={className}>
      {lines.slice(0, SHOWN_WORDS)}
      {lines.length > SHOWN_WORDS && (
        <details>
          <summary>{formatCount(lines.length - SHOWN_WORDS)} more</summary>
          {lines.slice(SHOWN_WORDS)}
        </details>
      )}
    </div>
  );
}
