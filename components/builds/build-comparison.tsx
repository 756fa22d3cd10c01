'use client';

import { ArrowRight, ChevronsUpDown } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { formatDuration } from '@/lib/model/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Button, ButtonLink } from '../ui/button';
import { DataTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Picker } from '../ui/picker';
import { formatTime, Muted } from '../ui/text';
import { durationOf, Outcome, revisionOf, titleOfBuild } from './outcome';

const OFFERED_BUILDS = 200;

function shiftOf(before: number | null, after: number | null): string {
  return before === null || after === null || before === after
    ? ''
    : `${after > before ? '+' : '−'}${formatDuration(Math.abs(after - before))}`;
}

export function BuildComparison({ build }: { build: AnswerOf<'GET builds/{id}'> }): ReactNode {
  const { href } = usePlace();
  const [base, setBase] = useQueryState('base', { history: 'push' });
  const differences = usePagedApi('GET builds/{id}/compare', { id: build.id, base });
  const others = useApi('GET builds', { limit: OFFERED_BUILDS }).data?.items.filter(({ id }) => id !== build.id) ?? [];
  const { base: other, snapshots } = differences.first ?? {};
  const items = others.map((one) => {
    const content = `${formatTime(one.listedAt)} · ${titleOfBuild(one)}`;
    return { value: one.id, content, text: `${content} ${revisionOf(one)} ${one.outcome}`, detail: one.outcome };
  });
  return (
    <>
      <Toolbar>
        <span className="text-muted">Against</span>
        <Picker
          label="The build to compare with"
          items={items}
          chosen={[other?.id ?? '']}
          onPick={setBase}
          trigger={
            <Button>
              {other ? [formatTime(other.listedAt), revisionOf(other)].filter(Boolean).join(' · ') : 'Choose a build'}{' '}
              <ChevronsUpDown />
            </Button>
          }
        />
        {other && (
          <>
            <Outcome outcome={other.outcome} />
            <Muted>
              {durationOf(other)} then, {durationOf(build)} now
            </Muted>
          </>
        )}
        {snapshots && (
          <ButtonLink href={href('compare', { base: snapshots.base, snapshot: snapshots.head })} className="ml-auto">
            Compare their graphs
          </ButtonLink>
        )}
      </Toolbar>
      <DataTable
        label="Steps that differ"
        list={differences}
        empty="No step differs"
        columns={[
          { title: 'Step', cell: ({ label }) => <TargetLink label={label} snapshot={build.snapshot?.id} /> },
          {
            title: 'Outcome',
            width: '13rem',
            cell: ({ before, after }) => (
              <>
                {before ? <Outcome outcome={before} /> : <Muted>not run</Muted>}
                {before !== after && <ArrowRight aria-label="to" className="size-3.5 shrink-0 text-muted" />}
                {before !== after && (after ? <Outcome outcome={after} /> : <Muted>not run</Muted>)}
              </>
            ),
          },
          {
            title: 'Then',
            width: '5rem',
            isNumber: true,
            isOptional: true,
            cell: ({ beforeMs }) => durationOf({ durationMs: beforeMs }),
          },
          {
            title: 'Now',
            width: '5rem',
            isNumber: true,
            isOptional: true,
            cell: ({ afterMs }) => durationOf({ durationMs: afterMs }),
          },
          {
            title: 'Change',
            width: '5.5rem',
            isNumber: true,
            isOptional: true,
            cell: ({ beforeMs, afterMs }) => shiftOf(beforeMs, afterMs),
          },
        ]}
      />
    </>
  );
}
