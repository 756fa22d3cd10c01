'use client';

import { CornerDownRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ViewNode } from '@/lib/api/graph';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Badge } from '../ui/badge';
import { DataTable } from '../ui/data-table';
import { TargetLink, TextLink } from '../ui/links';
import type { ViewParams } from './use-graph-view';

export function EdgeDetails({ params, from, to }: { params: ViewParams; from: ViewNode; to: ViewNode }): ReactNode {
  const { href } = usePlace();
  return (
    <DataTable
      label="The edges behind it"
      list={usePagedApi('GET graph/edges', { ...params, fromNode: from.id, toNode: to.id })}
      height="max-h-[70dvh]"
      empty="No edge joins these two in this view"
      columns={[
        {
          title: 'The edges behind it',
          cell: (edge) => (
            <div className="min-w-0 flex-1 pb-1">
              <TargetLink label={edge.from} />
              <div className="flex items-center gap-1.5">
                <CornerDownRight aria-label="needs" className="size-3.5 shrink-0 text-muted" />
                <TargetLink label={edge.to} />
              </div>
              <div className="flex gap-1.5 pl-5 text-xs leading-5 text-muted">
                <Badge>{edge.type}</Badge> {edge.via}
                <TextLink href={href('hotspots', { from: edge.from, to: edge.to })} className="ml-auto shrink-0">
                  What if we cut it?
                </TextLink>
              </div>
            </div>
          ),
        },
      ]}
    />
  );
}
