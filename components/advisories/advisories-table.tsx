'use client';

import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Coverage } from '@/lib/api/advisories';
import { gapsOf, NOT_SCANNED } from '@/lib/api/advisory-text';
import type { PagedAnswer } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { DataTable } from '../ui/data-table';
import { NeedsExport } from '../ui/states';
import { advisoryColumns } from './columns';

export function Caveats({ sentences }: { sentences: string[] }): ReactNode {
  if (sentences.length === 0) return null;
  return (
    <p className="flex items-start gap-2 border-t px-4 py-2 text-muted">
      <TriangleAlert aria-hidden className="mt-0.5 size-3.5 shrink-0 text-warn" />
      {sentences.join(' ')}
    </p>
  );
}

export function caveatsOf(coverage: Coverage, hasFlaws: boolean): string[] {
  return coverage.isScanned || !hasFlaws
    ? gapsOf(coverage)
    : ['These reports only give the status of some advisories. No scan was imported, so other flaws are not known.'];
}

/** An empty list says whether anything was scanned. */
export function AdvisoriesTable({
  list,
  empty,
  height,
}: {
  list: PagedAnswer<'GET advisories'>;
  empty: string;
  height?: string;
}): ReactNode {
  const { href } = usePlace();
  const { first, items } = list;
  return (
    <>
      <DataTable
        label="Advisories"
        list={list}
        height={height}
        empty={first?.coverage.isScanned ? empty : <NeedsExport title={NOT_SCANNED} gives="advisories" />}
        columns={advisoryColumns(items, (_, page, params) => href(page, params))}
      />
      {first && <Caveats sentences={caveatsOf(first.coverage, items.length > 0)} />}
    </>
  );
}
