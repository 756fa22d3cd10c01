'use client';

import type { ReactNode } from 'react';
import { usePagedApi } from '../data/use-api';
import { DataTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Muted } from '../ui/text';

export function TeamEdges({ from, to }: { from: string; to: string }): ReactNode {
  return (
    <DataTable
      label="Edges between the two"
      list={usePagedApi('GET teams/edges', { from, to })}
      empty="No edge leads from the first owner to the second"
      columns={[
        { title: `Of ${from}`, cell: (edge) => <TargetLink label={edge.from} /> },
        { title: `Needs, of ${to}`, cell: (edge) => <TargetLink label={edge.to} /> },
        {
          title: 'Edge',
          width: '8rem',
          isOptional: true,
          cell: ({ type, via }) => <Muted>{[type, via].filter(Boolean).join(', ')}</Muted>,
        },
      ]}
    />
  );
}
