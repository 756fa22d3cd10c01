'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { countOf, formatDuration } from '@/lib/model/wording';
import { durationOf, Outcome, revisionOf } from '../builds/outcome';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { NeedsExport } from '../ui/states';
import { formatTime, Muted } from '../ui/text';

type Run = ItemOf<'GET target/builds'>;

const TREND_RUNS = 40;

export function TargetBuilds({ label }: { label: string }): ReactNode {
  const { href } = usePlace();
  const runs = usePagedApi('GET target/builds', { label });
  const { total = 0, flakyCount = 0 } = runs.first ?? {};
  return (
    <>
      {total > 0 && (
        <div className="flex flex-wrap items-end gap-x-10 gap-y-3 border-b px-4 py-3">
          <DurationTrend runs={runs.items} />
          <p className={flakyCount > 0 ? 'font-medium text-warn' : 'text-muted'}>
            {flakyCount > 0
              ? `Flaky: it passed only on a retry in ${flakyCount} of ${countOf(total, 'build')}.`
              : `No retry was needed to pass in ${countOf(total, 'build')}.`}
          </p>
        </div>
      )}
      <DataTable
        label="Builds of this target"
        list={runs}
        empty={<NeedsExport title="No imported build has this target" gives="builds" />}
        columns={[
          {
            title: 'Outcome',
            width: '6rem',
            cell: ({ outcome, testOutcome }) => <Outcome outcome={testOutcome === 'flaky' ? testOutcome : outcome} />,
          },
          {
            title: 'Build',
            cell: ({ build, listedAt }) => <TextLink href={href(`builds/${build}`)}>{formatTime(listedAt)}</TextLink>,
          },
          { title: 'Revision', isOptional: true, cell: (run) => <Muted>{revisionOf(run)}</Muted> },
          { title: 'Duration', width: '5rem', isNumber: true, cell: durationOf },
        ]}
      />
    </>
  );
}

/** Oldest first. A cached run took no time, and is left out. */
function DurationTrend({ runs }: { runs: Run[] }): ReactNode {
  const { href } = usePlace();
  const timed = runs
    .filter(({ durationMs, cached }) => durationMs !== null && !cached)
    .slice(0, TREND_RUNS)
    .reverse();
  if (timed.length === 0) return <p className="text-muted">No build timed this target.</p>;
  const longest = Math.max(...timed.map(({ durationMs }) => durationMs!), 1);
  return (
    <figure className="max-w-full">
      <div className="flex h-16 items-end gap-0.5 overflow-x-auto">
        {timed.map((run, at) => {
          const name = `${formatTime(run.listedAt)}: ${run.outcome} in ${durationOf(run)}`;
          return (
            <Link
              key={at}
              prefetch={false}
              href={href(`builds/${run.build}`)}
              title={name}
              aria-label={name}
              className="flex h-full w-6 shrink-0 items-end hover:bg-raised"
            >
              <span
                className={`min-h-0.5 w-full rounded-t-sm ${run.outcome === 'failure' ? 'bg-bad' : 'bg-accent/70'}`}
                style={{ height: `${(100 * run.durationMs!) / longest}%` }}
              />
            </Link>
          );
        })}
      </div>
      <figcaption className="mt-1 text-xs text-muted">
        Duration in the last {countOf(timed.length, 'timed run')}, at most {formatDuration(longest)}
      </figcaption>
    </figure>
  );
}
