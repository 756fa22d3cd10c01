'use client';

import { Scissors } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Violation } from '@/lib/api/owners';
import { countOf } from '@/lib/text/wording';
import type { PagedAnswer } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { TargetChain } from '../targets/target-chain';
import { Badge } from '../ui/badge';
import { DataTable } from '../ui/data-table';
import { FileLink, LibraryLink, OwnerLinks, TargetLink, TextLink } from '../ui/links';
import { Code, Muted } from '../ui/text';

const SHOWN_CUTS = 4;

export function ViolationsTable({ list }: { list: PagedAnswer<'GET violations'> }): ReactNode {
  return (
    <DataTable
      label="Violations"
      list={list}
      empty="No such violation"
      columns={[
        {
          title: 'Severity',
          width: '6.5rem',
          isOptional: true,
          cell: ({ severity, isNew }) => (
            <>
              <Badge tone={severity === 'error' ? 'bad' : 'warn'}>{severity}</Badge>{' '}
              {isNew && <Badge tone="accent">new</Badge>}
            </>
          ),
        },
        { title: 'Violation', width: 'minmax(0,4fr)', cell: (violation) => <Details violation={violation} /> },
        { title: 'Rule', width: 'minmax(0,1.2fr)', isOptional: true, cell: ({ rule }) => <Muted>{rule}</Muted> },
        list.items.some(({ owners }) => owners.length > 0) && {
          title: 'Owners',
          isOptional: true,
          cell: ({ owners }) => <OwnerLinks owners={owners} />,
        },
      ]}
    />
  );
}

function Details({ violation: { label, subject, message, path, cut, advisory } }: { violation: Violation }): ReactNode {
  const { href } = usePlace();
  const isEdge = path.length === 2;
  const drawn =
    cut.length > 0
      ? { cycle: label }
      : { from: path[0], to: path.at(-1), ...(isEdge && { select: `t:${path[0]}`, selectTo: `t:${path[1]}` }) };
  return (
    <div className="min-w-0 py-0.5">
      <div className="flex flex-wrap items-baseline gap-x-2">
        <span className="max-w-full font-medium">
          {subject === 'file' ? (
            <FileLink path={label} />
          ) : subject === 'library' && advisory !== null ? (
            <Code text={label} />
          ) : subject === 'library' ? (
            <LibraryLink name={label} />
          ) : (
            <TargetLink label={label} />
          )}
        </span>
        <span className="min-w-0 wrap-anywhere">{message}</span>
        {advisory !== null && (
          <TextLink href={href('advisory', { id: advisory })} className="py-0.5">
            See who reaches it
          </TextLink>
        )}
        {(cut.length > 0 || path.length > 1) && (
          <TextLink href={href('graph', drawn)} className="py-0.5">
            Draw the {cut.length > 0 ? 'cycle' : isEdge ? 'edge' : 'path'}
          </TextLink>
        )}
      </div>
      <div className="text-muted">
        {path.length > 2 && <TargetChain steps={path.map((step) => ({ label: step }))} />}
        {cut.slice(0, SHOWN_CUTS).map(({ from, to }) => (
          <div key={`${from} ${to}`} className="flex items-center gap-2">
            <Scissors aria-label="Cut" className="size-3.5 shrink-0" />{' '}
            <TargetChain steps={[{ label: from }, { label: to }]} />
          </div>
        ))}
        {cut.length > SHOWN_CUTS && `and ${countOf(cut.length - SHOWN_CUTS, 'more edge')}`}
      </div>
    </div>
  );
}
