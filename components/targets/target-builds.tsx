'use client';

import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { countOf, formatDuration } from '@/lib/text/wording';
import { durationOf, Outcome, revisionOf } from '../builds/outcome';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ColumnChart } from '../ui/column-chart';
import { DataTable } from '../ui/data-table';
import { topOfDurationAxis } from '../ui/duration-axis';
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
    <figure className="w-md max-w-full pt-2">
      <ColumnChart
        label="Duration by build"
        max={topOfDurationAxis(longest)}
        format={formatDuration}
        columns={timed.map((run) => ({
          value: run.durationMs,
          time: run.listedAt,
          note: `${formatTime(run.listedAt)}, ${run.outcome}`,
          href: href(`builds/${run.build}`),
          isBad: run.outcome === 'failure',
        }))}
      />
      <figcaption className="mt-1 text-xs text-muted">
        Duration in the last {countOf(timed.length, 'timed run')}, at most {formatDuration(longest)}
      </figcaption>
    </figure>
  );
}
