'use client';

import type { ReactNode } from 'react';
import type { Build } from '@/lib/api/builds';
import { formatShare } from '@/lib/model/wording';
import { usePagedApi } from '../data/use-api';
import { FilterBox, Segmented } from '../ui/controls';
import { DataTable, type Column } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Card, Page, PageHeader, Toolbar } from '../ui/page';
import { NeedsExport } from '../ui/states';
import { Muted, Time } from '../ui/text';
import { useChoice, useTypedText } from '../ui/url-state';
import { BuildLink } from './build-link';
import { describeCounts, durationOf, Outcome, revisionOf } from './outcome';

const OUTCOMES = [
  { value: 'all', title: 'All' },
  { value: 'failure', title: 'Failed' },
  { value: 'success', title: 'Succeeded' },
  { value: 'incomplete', title: 'Incomplete' },
] as const;

const COLUMNS: Column<Build>[] = [
  { title: 'Outcome', width: '6rem', cell: ({ outcome }) => <Outcome outcome={outcome} /> },
  { title: 'Build', cell: (build) => <BuildLink build={build} /> },
  {
    title: 'Root cause',
    isOptional: true,
    cell: ({ failed, steps }) => (
      <>
        {failed[0] && <TargetLink label={failed[0]} />}
        {steps.failure > 1 && <span className="shrink-0 text-muted">+{steps.failure - 1}</span>}
      </>
    ),
  },
  { title: 'Tests', isOptional: true, cell: ({ tests }) => <Muted>{describeCounts(tests)}</Muted> },
  { title: 'Revision', width: 'minmax(0,9rem)', isOptional: true, cell: (build) => <Muted>{revisionOf(build)}</Muted> },
  {
    title: 'Cache hits',
    width: '4rem',
    isNumber: true,
    isOptional: true,
    cell: ({ cacheHits, cacheLookups }) => (cacheLookups ? formatShare(cacheHits ?? 0, cacheLookups) : '–'),
  },
  { title: 'Duration', width: '5rem', isNumber: true, cell: durationOf },
  {
    title: 'Started',
    width: '7.5rem',
    isNumber: true,
    isOptional: true,
    cell: ({ startedAt }) => (startedAt ? <Time iso={startedAt} /> : '–'),
  },
];

export function BuildsScreen(): ReactNode {
  const [outcome, setOutcome] = useChoice(
    'outcome',
    OUTCOMES.map(({ value }) => value),
  );
  const text = useTypedText('q');
  const builds = usePagedApi('GET builds', { outcome: outcome === 'all' ? null : outcome, q: text.query });
  const isFiltered = outcome !== 'all' || text.query !== null;
  return (
    <Page>
      <PageHeader title="Builds" />
      <Card>
        <Toolbar>
          <Segmented label="Outcome" value={outcome} choices={OUTCOMES} onChange={setOutcome} />
          <FilterBox label="Command, branch, commit or tag" {...text.box} className="h-7 w-72" />
        </Toolbar>
        <DataTable
          label="Builds"
          list={builds}
          columns={COLUMNS}
          empty={isFiltered ? 'No build matches' : <NeedsExport title="No builds yet" gives="builds" />}
        />
      </Card>
    </Page>
  );
}
