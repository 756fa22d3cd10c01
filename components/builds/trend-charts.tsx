'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { countOf, formatDuration, formatShare } from '@/lib/text/wording';
import { usePlace } from '../data/use-place';
import { ColumnChart } from '../ui/column-chart';
import { topOfDurationAxis } from '../ui/duration-axis';
import { Card } from '../ui/page';
import { formatTime } from '../ui/text';

type Trend = AnswerOf<'GET history/trend'>;

const asShare = (rate: number): string => formatShare(rate, 1);
const CHARTS = [
  { key: 'medianMs', title: 'Median duration', format: formatDuration },
  { key: 'successRate', title: 'Success rate', format: asShare },
  { key: 'cacheHitRate', title: 'Cache hits', format: asShare },
] as const;

export function TrendCharts({ trend: { overall, points } }: { trend: Trend }): ReactNode {
  const { href } = usePlace();
  if (points.length === 0) return null;
  return (
    <div className="grid grid-cols-1 gap-3 md:grid-cols-3">
      {CHARTS.map(({ key, title, format }) => {
        const columns = points.map((point) => {
          const { buildCount, from, to, lastBuild, successRate } = point;
          const when =
            buildCount === 1
              ? formatTime(to)
              : `${countOf(buildCount, 'build')}, ${formatTime(from)} to ${formatTime(to)}`;
          return {
            value: point[key],
            time: to,
            note: successRate === 0 ? `${when}, failed` : when,
            href: href(`builds/${lastBuild}`),
            isBad: key !== 'cacheHitRate' && successRate === 0,
          };
        });
        const max = key === 'medianMs' ? topOfDurationAxis(Math.max(...columns.map(({ value }) => value ?? 0))) : 1;
        const whole = overall[key];
        return (
          <Card key={key} className="px-4 py-3">
            <div className="mb-3 flex items-baseline justify-between gap-3">
              <h2 className="text-muted">
                {title}{' '}
                <span className="text-xs">
                  of {countOf(overall.buildCount, 'build')}
                  {columns.some(({ isBad }) => isBad) && ', failures in red'}
                </span>
              </h2>
              <span className="text-xl font-semibold tracking-tight tabular-nums">
                {whole === null ? '–' : format(whole)}
              </span>
            </div>
            {whole === null ? (
              <p className="flex h-24 items-center justify-center text-muted">
                The imported files do not have this data.
              </p>
            ) : (
              <ColumnChart
                label={`${title} of the last ${countOf(overall.buildCount, 'build')}`}
                columns={columns}
                max={max}
                format={format}
              />
            )}
          </Card>
        );
      })}
    </div>
  );
}
