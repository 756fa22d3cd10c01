'use client';

import type { ReactNode } from 'react';
import type { Maker } from '@/lib/api/images';
import { formatBytes, formatCount } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { DataTable } from '../ui/data-table';
import { FileLink, OwnerLinks, TargetLink } from '../ui/links';
import { Bar } from '../ui/stats';
import { Muted } from '../ui/text';

export function Instruction({ text }: { text: string | null }): ReactNode {
  if (text === null) return <Muted>not recorded</Muted>;
  const plain = text.replace(/^\/bin\/sh -c #\(nop\) +| # buildkit$/g, '').replace(/^\/bin\/sh -c /, 'RUN ');
  return (
    <code title={text} className="line-clamp-4 font-mono text-xs wrap-anywhere">
      {plain}
    </code>
  );
}

export function Makers({ makers }: { makers: Maker[] }): ReactNode {
  return makers.map(({ label, owners, by }) => (
    <span key={label} className="flex min-w-0 flex-wrap items-center gap-x-3">
      <TargetLink label={label} /> <OwnerLinks owners={owners} /> {by === 'name' && <Muted>by its name alone</Muted>}
    </span>
  ));
}

export function Layers(): ReactNode {
  const layers = usePagedApi('GET image/layers');
  const max = Math.max(0, ...layers.items.map(({ sizeBytes }) => sizeBytes));
  return (
    <DataTable
      label="Layers"
      list={layers}
      empty="The image has no layers"
      columns={[
        {
          title: 'Layer, lowest first',
          width: '9.5rem',
          isOptional: true,
          cell: ({ label }) => <TargetLink label={label} />,
        },
        {
          title: 'Instruction',
          width: 'minmax(8rem,1fr)',
          cell: ({ createdBy, madeBy }) => (
            <div className="min-w-0">
              <Instruction text={createdBy} />
              <Makers makers={madeBy} />
            </div>
          ),
        },
        {
          title: 'Files',
          width: '3.5rem',
          isNumber: true,
          isOptional: true,
          cell: ({ fileCount }) => formatCount(fileCount),
        },
        {
          title: 'Size',
          width: 'minmax(0,11rem)',
          isNumber: true,
          cell: ({ sizeBytes, wastedBytes }) => (
            <>
              <Bar value={sizeBytes} part={sizeBytes - wastedBytes} max={max} />
              <span className="w-20 shrink-0 text-right">{formatBytes(sizeBytes)}</span>
            </>
          ),
        },
        {
          title: 'Wasted',
          width: '5rem',
          isNumber: true,
          isOptional: true,
          cell: ({ wastedBytes }) => wastedBytes > 0 && formatBytes(wastedBytes),
        },
      ]}
    />
  );
}

export function Waste(): ReactNode {
  return (
    <DataTable
      label="Waste"
      list={usePagedApi('GET image/waste')}
      empty="No layer replaces or deletes a file"
      columns={[
        { title: 'File', cell: ({ path }) => <FileLink path={path} /> },
        { title: 'Written by', width: '10rem', isOptional: true, cell: ({ layer }) => <TargetLink label={layer} /> },
        {
          title: 'Then',
          width: '15rem',
          isOptional: true,
          cell: ({ how, hiddenBy }) => (
            <>
              <span className="shrink-0 text-muted">{how} by</span> <TargetLink label={hiddenBy} />
            </>
          ),
        },
        { title: 'Size', width: '5rem', isNumber: true, cell: ({ sizeBytes }) => formatBytes(sizeBytes) },
      ]}
    />
  );
}
