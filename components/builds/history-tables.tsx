'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import type { ItemOf, ParamsOf } from '@/lib/api/contract';
import { countOf, formatDuration } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { FilterBox } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { TargetLink, TextLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Code, formatTime, Muted } from '../ui/text';
import { useTypedText } from '../ui/url-state';
import { describeCounts } from './outcome';

export interface HistoryProps {
  filters: ParamsOf<'GET history/trend'>;
}

type Cell = NonNullable<ItemOf<'GET history/grid'>['cells'][number]>;

const CELLS: Record<Cell, [sign: string, classes: string]> = {
  success: ['', 'bg-good/45'],
  cached: ['c', 'bg-good/15 text-good'],
  flaky: ['~', 'bg-warn text-on-accent'],
  failure: ['×', 'bg-bad text-on-accent'],
  blocked: ['/', 'bg-warn/15 text-warn'],
  incomplete: ['…', 'bg-raised text-muted'],
  skipped: ['–', 'bg-raised text-muted'],
  unknown: ['?', 'bg-raised text-muted'],
};
const CELL_CLASSES =
  'flex h-5 max-w-6 min-w-0 flex-1 items-center justify-center overflow-hidden rounded-xs font-mono text-xs font-bold';

export function BuildGrid({ filters }: HistoryProps): ReactNode {
  const { href } = usePlace();
  const text = useTypedText('step');
  const grid = usePagedApi('GET history/grid', { ...filters, step: text.query });
  const builds = grid.first?.builds ?? [];
  const strip = ({ cells }: ItemOf<'GET history/grid'>): ReactNode => {
    const counts = Object.fromEntries(
      Object.keys(CELLS).map((name) => [name, cells.filter((cell) => cell === name).length]),
    );
    return (
      <>
        <span className="sr-only">{describeCounts(counts)}</span>
        <span aria-hidden className="flex min-w-0 flex-1 gap-0.5">
          {cells.map((cell, at) => (
            <Link
              key={at}
              prefetch={false}
              tabIndex={-1}
              href={href(`builds/${builds[at]?.id}`)}
              title={builds[at] && `${formatTime(builds[at].listedAt)}: ${cell ?? 'not in this build'}`}
              className={`${CELL_CLASSES} ${cell ? CELLS[cell][1] : 'border border-dashed'}`}
            >
              {cell && CELLS[cell][0]}
            </Link>
          ))}
        </span>
      </>
    );
  };
  return (
    <>
      <Toolbar>
        <FilterBox label="Filter steps" {...text.box} />
        <ul aria-label="Legend" className="ml-auto flex flex-wrap gap-x-3 gap-y-1 text-xs text-muted">
          {Object.entries(CELLS).map(([name, [sign, classes]]) => (
            <li key={name} className="flex items-center gap-1">
              <span aria-hidden className={`${CELL_CLASSES} min-w-5! ${classes}`}>
                {sign}
              </span>
              {name}
            </li>
          ))}
        </ul>
      </Toolbar>
      <DataTable
        label="Steps by build"
        list={grid}
        empty="These builds have no such step"
        columns={[
          { title: 'Step', cell: ({ label }) => <TargetLink label={label} /> },
          { title: `The last ${countOf(builds.length, 'build')}, oldest first`, width: 'minmax(0,2fr)', cell: strip },
        ]}
      />
    </>
  );
}

export function FlakyTests({ filters }: HistoryProps): ReactNode {
  const { href } = usePlace();
  const tests = usePagedApi('GET history/flaky', filters);
  return (
    <DataTable
      label="Flaky tests"
      list={tests}
      empty="In the last 500 builds no test passed on a retry, or both passed and failed at one commit, branch and tag"
      columns={[
        { title: 'Test', cell: ({ label }) => <TargetLink label={label} /> },
        tests.items.some(({ name }) => name !== null) && {
          title: 'Case',
          cell: ({ name }) => <Code text={name ?? ''} />,
        },
        {
          title: 'Passed on a retry',
          width: '7rem',
          isNumber: true,
          isOptional: true,
          cell: ({ retried }) => countOf(retried, 'build'),
        },
        {
          title: 'Passed and failed',
          width: '7rem',
          isNumber: true,
          isOptional: true,
          cell: ({ splitCommits }) => countOf(splitCommits, 'commit'),
        },
        {
          title: 'Last seen',
          width: '7.5rem',
          isNumber: true,
          cell: ({ lastBuild, lastSeenAt }) => (
            <TextLink href={href(`builds/${lastBuild}`, { tab: 'tests' })}>{formatTime(lastSeenAt)}</TextLink>
          ),
        },
      ]}
    />
  );
}

export function SlowerSteps({ filters }: HistoryProps): ReactNode {
  const steps = usePagedApi('GET history/slower', filters);
  return (
    <DataTable
      label="Steps that became slower"
      list={steps}
      empty="No step's last three runs took 50% longer than its earlier runs"
      columns={[
        { title: 'Step', cell: ({ label }) => <TargetLink label={label} /> },
        steps.items.some(({ branch, tag }) => branch ?? tag) && {
          title: 'On',
          width: 'minmax(0,10rem)',
          isOptional: true,
          cell: ({ branch, tag }) => <Muted>{[branch, tag].filter(Boolean).join(' · ')}</Muted>,
        },
        { title: 'Runs', width: '3rem', isNumber: true, isOptional: true, cell: ({ runCount }) => runCount },
        { title: 'Before', width: '5.5rem', isNumber: true, cell: ({ beforeMs }) => formatDuration(beforeMs) },
        { title: 'Last three', width: '5.5rem', isNumber: true, cell: ({ nowMs }) => formatDuration(nowMs) },
      ]}
    />
  );
}
