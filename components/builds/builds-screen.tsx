'use client';

import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { Build } from '@/lib/api/builds';
import { formatShare } from '@/lib/text/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { FilterBox, Segmented, Select, Tabs } from '../ui/controls';
import { DataTable, type Column } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { NeedsExport } from '../ui/states';
import { Muted, Time } from '../ui/text';
import { useChoice, useTypedText } from '../ui/url-state';
import { BuildLink } from './build-link';
import { BuildGrid, FlakyTests, SlowerSteps, type HistoryProps } from './history-tables';
import { describeCounts, durationOf, Outcome, revisionOf } from './outcome';
import { TrendCharts } from './trend-charts';

const REFRESH_MS = { running: 2000, idle: 10_000 };
const OUTCOMES = [
  { value: 'all', title: 'All' },
  { value: 'failure', title: 'Failed' },
  { value: 'success', title: 'Succeeded' },
  { value: 'incomplete', title: 'Incomplete' },
] as const;

const COLUMNS: Column<Build>[] = [
  {
    title: 'Outcome',
    width: '6rem',
    cell: ({ outcome, running }) => <Outcome outcome={running ? 'running' : outcome} />,
  },
  { title: 'Build', width: 'minmax(0,1.6fr)', cell: (build) => <BuildLink build={build} /> },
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
  {
    title: 'Revision',
    width: 'minmax(0,11rem)',
    isOptional: true,
    cell: (build) => <Muted>{revisionOf(build)}</Muted>,
  },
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

function BuildList({ filters }: HistoryProps): ReactNode {
  const empty = Object.values(filters).some(Boolean) ? (
    'No build matches'
  ) : (
    <NeedsExport title="No builds yet" gives="builds" />
  );
  const list = usePagedApi('GET builds', filters, {
    refreshMs: (page) => (page?.items.some(({ running }) => running) ? REFRESH_MS.running : REFRESH_MS.idle),
  });
  return <DataTable label="Builds" list={list} columns={COLUMNS} empty={empty} />;
}

const TABS = [
  { value: 'history', title: 'History', View: BuildList },
  { value: 'grid', title: 'Steps by build', View: BuildGrid },
  { value: 'flaky', title: 'Flaky tests', View: FlakyTests },
  { value: 'slower', title: 'Became slower', View: SlowerSteps },
];

export function BuildsScreen(): ReactNode {
  const [outcome, setOutcome] = useChoice(
    'outcome',
    OUTCOMES.map(({ value }) => value),
  );
  const [tab, setTab] = useChoice(
    'tab',
    TABS.map(({ value }) => value),
  );
  const [branch, setBranch] = useQueryState('branch', { history: 'push' });
  const text = useTypedText('q');
  const filters = { outcome: outcome === 'all' ? null : outcome, branch, q: text.query };
  const trend = useApi('GET history/trend', filters, { keepPrevious: true }).data;
  const branches = [...new Set([...(trend?.branches ?? []), branch ?? []].flat())].map((value) => ({
    value,
    title: value,
  }));
  const { View } = TABS.find(({ value }) => value === tab)!;
  const controls = (
    <>
      <Segmented label="Outcome" value={outcome} choices={OUTCOMES} onChange={setOutcome} />
      {branches.length > 0 && (
        <Select
          label="Branch"
          value={branch ?? ''}
          choices={[{ value: '', title: 'All' }, ...branches]}
          onChange={(name) => setBranch(name || null)}
        />
      )}
      <FilterBox label="Command, commit or tag" {...text.box} />
    </>
  );
  return (
    <Page>
      <PageHeader title="Builds" actions={controls} />
      {trend && <TrendCharts trend={trend} />}
      <Card>
        <Tabs label="Views of the builds" value={tab} choices={TABS} onChange={setTab} />
        <View filters={filters} />
      </Card>
    </Page>
  );
}
