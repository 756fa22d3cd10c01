'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { formatCost } from '@/lib/api/rebuild-text';
import type { CostBasis } from '@/lib/api/rebuilds';
import { countOf, formatCount, shortenMiddle } from '@/lib/text/wording';
import { usePlace } from '../data/use-place';
import { topOfDurationAxis } from '../ui/duration-axis';

const NAMED_COUNT = 6;
const TICKS = [1, 0.5, 0];
/** The room that a name takes, as shares of the plot. */
const NAME_SIZE = { x: 0.3, y: 0.07 };

function evenAbove(value: number): number {
  const step = 2 * 10 ** Math.max(Math.floor(Math.log10(value)) - 1, 0);
  return step * Math.ceil(value / step);
}

/** The list below has the same figures, so assistive technology is not given the plot. */
export function HotspotPlot({ hotspots, basis }: { hotspots: ItemOf<'GET hotspots'>[]; basis: CostBasis }): ReactNode {
  const { href } = usePlace();
  const costOfOne = ({ cost, costMs, changes }: ItemOf<'GET hotspots'>): number =>
    (basis === 'time' ? costMs! : cost) / changes;
  const right = evenAbove(Math.max(1, ...hotspots.map(({ changes }) => changes)));
  const top = (basis === 'time' ? topOfDurationAxis : evenAbove)(Math.max(1, ...hotspots.map(costOfOne)));
  const points = hotspots.map((spot) => ({ spot, x: spot.changes / right, y: costOfOne(spot) / top }));
  const named: typeof points = [];
  for (const point of points.slice(0, NAMED_COUNT))
    if (named.every(({ x, y }) => Math.abs(x - point.x) > NAME_SIZE.x || Math.abs(y - point.y) > NAME_SIZE.y))
      named.push(point);
  return (
    <div
      aria-hidden
      className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 px-4 pt-5 pb-2 text-[11px] text-muted tabular-nums"
    >
      <div className="-my-2 flex flex-col justify-between text-right leading-4 whitespace-nowrap">
        {TICKS.map((share) => (
          <span key={share}>{share === 0 ? 0 : formatCost({ cost: share * top, costMs: share * top }, basis)}</span>
        ))}
      </div>
      <div className="relative mr-2 h-64 border border-b-line-strong border-l-line-strong">
        <span className="absolute inset-x-0 top-1/2 border-t" />
        <span className="absolute inset-y-0 left-1/2 border-l" />
        {points.toReversed().map((point) => {
          const { spot, x, y } = point;
          const isNamed = named.includes(point);
          return (
            <Link
              key={spot.label}
              href={href('target', { label: spot.label })}
              prefetch={false}
              tabIndex={-1}
              title={`${spot.label}\n${countOf(spot.changes, 'change')}, ${formatCost(spot, basis)} in all`}
              style={{ left: `${100 * x}%`, bottom: `${100 * y}%` }}
              className={`absolute size-2.5 -translate-x-1/2 translate-y-1/2 rounded-full ring-1 ring-surface hover:bg-ink ${isNamed ? 'bg-bad' : 'bg-accent/50'}`}
            >
              {isNamed && (
                <span
                  className={`absolute -top-1 max-sm:hidden rounded bg-surface/80 px-0.5 font-mono whitespace-nowrap text-ink ${x > 0.5 ? 'right-3' : 'left-3'}`}
                >
                  {shortenMiddle(spot.label, 28)}
                </span>
              )}
            </Link>
          );
        })}
      </div>
      <div className="col-start-2 mt-1 flex justify-between">
        <span>0</span>
        <span>{formatCount(right / 2)}</span>
        <span>{countOf(right, 'change')}</span>
      </div>
    </div>
  );
}
