'use client';

import { ArrowRight } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { formatDuration } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ButtonLink } from '../ui/button';
import { DataTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Muted } from '../ui/text';
import { BasePicker } from './base-picker';
import { durationOf, Outcome } from './outcome';

function shiftOf(before: number | null, after: number | null): string {
  return before === null || after === null || before === after
    ? ''
    : `${after > before ? '+' : '−'}${formatDuration(Math.abs(after - before))}`;
}

export function BuildComparison({ build }: { build: AnswerOf<'GET builds/{id}'> }): ReactNode {
  const { href } = usePlace();
  const [base, setBase] = useQueryState('base', { history: 'push' });
  const differences = usePagedApi('GET builds/{id}/compare', { id: build.id, base });
  const { base: other, snapshots } = differences.first ?? {};
  return (
    <>
      <Toolbar>
        <BasePicker build={build} base={other} onPick={setBase} />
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
