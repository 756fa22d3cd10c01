import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { countOf, formatCount } from '@/lib/text/wording';
import { FileLink, OwnerLink } from '../ui/links';
import { Card, Rows } from '../ui/page';

const MAX_ROWS = 200;

export function ImpactSummary({ summary }: { summary: AnswerOf<'POST affected'> }): ReactNode {
  const { everything, unmatched, notes, owners, ignored, removedCount } = summary;
  const remarks = [
    ...notes,
    ...(removedCount > 0 ? [`The change also removes ${countOf(removedCount, 'target')}.`] : []),
    ...(ignored.length > 0 ? [`The rules file ignores ${countOf(ignored.length, 'changed path')}.`] : []),
  ];
  return (
    <>
      <Warning title={`${countOf(everything.length, 'path')} that may affect everything`} items={everything}>
        {({ path, reason }) => (
          <div className="min-w-0 py-1">
            <FileLink path={path} />
            <p className="wrap-anywhere text-muted">{reason}</p>
          </div>
        )}
      </Warning>
      <Warning title={`${countOf(unmatched.length, 'path')} that no target has`} items={unmatched}>
        {(path) => <FileLink path={path} />}
      </Warning>
      <Warning title="Notes" items={remarks}>
        {(note) => <p className="py-1 wrap-anywhere">{note}</p>}
      </Warning>
      {owners.length > 0 && (
        <Card title="Owners to tell">
          <Rows>
            {owners.map(({ value, count }) => (
              <li key={value} className="justify-between">
                <OwnerLink owner={value} /> <span className="shrink-0 text-muted">{countOf(count, 'target')}</span>
              </li>
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}

function Warning<Item>({
  title,
  items,
  children,
}: {
  title: string;
  items: Item[];
  children: (item: Item) => ReactNode;
}): ReactNode {
  if (items.length === 0) return null;
  return (
    <Card title={title} actions={<TriangleAlert className="size-4 text-warn" />} className="border-warn/40">
      <Rows>
        {items.slice(0, MAX_ROWS).map((item, at) => (
          <li key={at}>{children(item)}</li>
        ))}
        {items.length > MAX_ROWS && <li className="text-muted">and {formatCount(items.length - MAX_ROWS)} more</li>}
      </Rows>
    </Card>
  );
}
