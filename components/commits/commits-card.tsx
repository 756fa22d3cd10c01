import type { ReactNode } from 'react';
import type { CommitRange } from '@/lib/api/repository';
import { countOf } from '@/lib/text/wording';
import { Card, Rows } from '../ui/page';
import { Time } from '../ui/text';
import { CommitLine } from './edits';

export function CommitsCard({ range: { total, items, complete } }: { range: CommitRange }): ReactNode {
  if (total === 0) return null;
  const notes = [
    total > items.length && `These are the newest ${items.length}.`,
    !complete && 'The known history has gaps, so there may be more.',
  ];
  return (
    <Card
      title={countOf(total, 'commit')}
      actions={<span className="text-muted">{notes.filter(Boolean).join(' ')}</span>}
    >
      <div role="region" aria-label="Commits" tabIndex={0} className="max-h-56 overflow-y-auto">
        <Rows>
          {items.map((commit) => (
            <li key={commit.id} className="justify-between">
              <CommitLine commit={commit} />
              {commit.time && <Time iso={commit.time} />}
            </li>
          ))}
        </Rows>
      </div>
    </Card>
  );
}
