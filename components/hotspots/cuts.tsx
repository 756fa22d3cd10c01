'use client';

import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { describeCut, formatCost } from '@/lib/api/rebuild-text';
import type { CostBasis } from '@/lib/api/rebuilds';
import { formatCount } from '@/lib/text/wording';
import { durationOf } from '../builds/outcome';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { DataTable } from '../ui/data-table';
import { OwnerLinks, TargetLink, TextLink } from '../ui/links';
import { Card } from '../ui/page';

interface Props {
  period: { days: number; by: CostBasis };
}

/** The edge named in the URL. */
export function ChosenCut({ period }: Props): ReactNode {
  const { href } = usePlace();
  const search = useSearchParams();
  const from = search.get('from');
  const to = search.get('to');
  const list = usePagedApi('GET cut', { ...period, from, to }, { enabled: Boolean(from && to), keepPrevious: false });
  if (!from || !to) return null;
  return (
    <Card
      title={<span className="wrap-anywhere">{`If ${from} did not need ${to}`}</span>}
      actions={<TextLink href={href('hotspots', period)}>Close</TextLink>}
      className="border-accent/40"
    >
      {list.first && <p className="border-b px-4 py-3 wrap-anywhere last:border-0">{describeCut(list.first)}</p>}
      <DataTable
        label="No longer needed"
        list={list}
        height="max-h-64"
        empty={null}
        columns={[
          { title: 'No longer needed', cell: ({ label }) => <TargetLink label={label} /> },
          { title: 'Changes', width: '4rem', isNumber: true, cell: ({ changes }) => formatCount(changes) },
          { title: 'Time', width: '4rem', isNumber: true, cell: durationOf },
        ]}
      />
    </Card>
  );
}

export function BestCuts({ period }: Props): ReactNode {
  const { href } = usePlace();
  const list = usePagedApi('GET cuts', period);
  const { basis = 'targets', consideredCount = 0, hotspotCount = 0 } = list.first ?? {};
  const isPartial = consideredCount < hotspotCount;
  const scope = isPartial ? `, from the ${formatCount(consideredCount)} most expensive hot spots` : '';
  const note = `Each cut is estimated separately${scope}. The graph does not show whether the code needs the edge.`;
  return (
    <Card title="Best cuts" actions={<span className="text-xs text-muted">{note}</span>}>
      <DataTable
        label="Best cuts"
        list={list}
        empty="No single edge would have saved anything"
        columns={[
          { title: 'If this target', cell: ({ from }) => <TargetLink label={from} /> },
          { title: 'did not need', cell: ({ to }) => <TargetLink label={to} /> },
          { title: 'Owners', isOptional: true, cell: ({ owners }) => <OwnerLinks owners={owners} /> },
          {
            title: isPartial ? 'Saves at least' : 'Saves about',
            width: '7rem',
            isNumber: true,
            cell: (cut) => (
              <TextLink href={href('hotspots', { ...period, from: cut.from, to: cut.to })}>
                {formatCost(cut, basis)}
              </TextLink>
            ),
          },
        ]}
      />
    </Card>
  );
}
