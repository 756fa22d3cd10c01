'use client';

import type { ReactNode } from 'react';
import { gapsOf, NOT_SCANNED } from '@/lib/api/advisory-text';
import { formatCount } from '@/lib/text/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Badge } from '../ui/badge';
import { DataTable } from '../ui/data-table';
import { NameLink, TextLink } from '../ui/links';
import { Card, Rows } from '../ui/page';
import { Code } from '../ui/text';
import { AdvisoriesTable, Caveats, caveatsOf } from './advisories-table';
import { Severity, Use } from './badges';
import { advisoryColumns } from './columns';

const SHOWN_FLAWS = 5;

function Sentence({ children }: { children: ReactNode }): ReactNode {
  return <p className="px-4 py-3 text-muted">{children}</p>;
}

function NotScanned(): ReactNode {
  return (
    <Sentence>
      {NOT_SCANNED}.{' '}
      <TextLink href={usePlace().href('advisories')} className="underline">
        How to add one
      </TextLink>
    </Sentence>
  );
}

/** For the Overview. */
export function OpenFlawsCard({ hasLibraries }: { hasLibraries: boolean }): ReactNode {
  const { href } = usePlace();
  const { data } = useApi('GET advisories', { status: ['open'], limit: SHOWN_FLAWS });
  if (!data || (!hasLibraries && data.coverage.reports.length === 0)) return null;
  const { total, items, coverage } = data;
  return (
    <Card
      title="Open advisories"
      actions={total > 0 && <TextLink href={href('advisories')}>All {formatCount(total)}</TextLink>}
    >
      {total === 0 && (coverage.isScanned ? <Sentence>The reports list no open flaw.</Sentence> : <NotScanned />)}
      <Rows>
        {items.map((flaw) => (
          <li key={`${flaw.id} ${flaw.package ?? flaw.unmatched}`}>
            <NameLink name={flaw.id} href={href('advisory', { id: flaw.id })} />
            <Severity {...flaw} />
            <Code text={flaw.package ?? flaw.unmatched!} />
            <span className="ml-auto hidden shrink-0 sm:flex">
              <Use flaw={flaw} />
            </span>
          </li>
        ))}
      </Rows>
      <Caveats sentences={caveatsOf(coverage, total > 0)} />
    </Card>
  );
}

export function LibraryFlawsCard({ library, ecosystem }: { library: string; ecosystem: string }): ReactNode {
  const list = usePagedApi('GET advisories', { library }, { keepPrevious: false });
  if (!list.first) return null;
  const { total, coverage } = list.first;
  const isUnchecked = coverage.unscanned.includes(ecosystem) || coverage.unchecked.includes(library);
  return (
    <Card title="Advisories">
      {total > 0 ? (
        <AdvisoriesTable list={list} height="max-h-72" empty="" />
      ) : coverage.isScanned ? (
        <Sentence>
          {isUnchecked ? 'No report covers it, so its flaws are not known.' : 'The reports list no flaw in it.'}{' '}
          {gapsOf({ ...coverage, unscanned: [], unchecked: [] }).join(' ')}
        </Sentence>
      ) : (
        <NotScanned />
      )}
    </Card>
  );
}

/** For Compare. */
export function FlawChangesCard({ base, head }: { base: string; head: string }): ReactNode {
  const { href } = usePlace();
  const list = usePagedApi('GET advisories/changes', { base, head }, { keepPrevious: false });
  const scanned = list.first?.scanned;
  if (scanned === undefined || scanned === 'neither') return null;
  return (
    <Card title="Advisories">
      {scanned === 'base' ? (
        <Sentence>The newer snapshot has no vulnerability report, so its flaws are not known.</Sentence>
      ) : (
        <DataTable
          label="Changed advisories"
          list={list}
          height="max-h-80"
          empty={<Sentence>No open flaw was added or removed.</Sentence>}
          columns={[
            {
              title: 'Change',
              width: '4rem',
              cell: ({ change }) =>
                change === 'added' ? <Badge tone="bad">new</Badge> : <Badge tone="good">gone</Badge>,
            },
            ...advisoryColumns(list.items, ({ change }, page, params) =>
              href(page, { ...params, snapshot: change === 'added' ? head : base }),
            ),
          ]}
        />
      )}
      <Caveats
        sentences={
          scanned === 'head'
            ? ['The older snapshot has no report, so the flaws of removed versions are not listed.']
            : []
        }
      />
    </Card>
  );
}
