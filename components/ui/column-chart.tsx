import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatTime } from './text';

export interface ChartColumn {
  /** Null leaves a gap: nothing is known. */
  value: number | null;
  time: string;
  /** What the column stands for, in words. */
  note: string;
  href: string;
  isBad?: boolean;
}

interface Props {
  label: string;
  /** Oldest first. */
  columns: ChartColumn[];
  /** The value at the top of the axis. */
  max: number;
  format: (value: number) => string;
}

const TICKS = [1, 0.5, 0];

/** A small chart of a list shown beside it, so assistive technology gets only `label`. */
export function ColumnChart({ label, columns, max, format }: Props): ReactNode {
  const times = [...new Set([columns[0]!, columns.at(-1)!].map(({ time }) => formatTime(time)))];
  return (
    <>
      <span className="sr-only">{label}</span>
      <div aria-hidden className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 text-[11px] text-muted tabular-nums">
        <div className="-my-2 flex flex-col justify-between text-right leading-4 whitespace-nowrap">
          {TICKS.map((share) => (
            <span key={share}>{share === 0 ? 0 : format(share * max)}</span>
          ))}
        </div>
        <div className="relative flex h-20 items-end gap-0.5 border-y border-b-line-strong">
          <span className="absolute inset-x-0 top-1/2 border-t" />
          {columns.map(({ value, note, href, isBad }, at) => (
            <Link
              key={at}
              href={href}
              prefetch={false}
              tabIndex={-1}
              className="group flex h-full min-w-0 flex-1 items-end justify-center hover:bg-raised"
            >
              {value !== null && (
                <span
                  className={`relative min-h-0.5 w-full max-w-8 rounded-t-xs ${isBad ? 'bg-bad/80' : 'bg-accent/70'}`}
                  style={{ height: `${(100 * value) / (max || 1)}%` }}
                />
              )}
              <span
                className={`pointer-events-none absolute top-1 z-10 hidden max-w-1/2 rounded-md border bg-surface px-2 py-1 shadow-md group-hover:block ${2 * at < columns.length - 1 ? 'right-0' : 'left-0'}`}
              >
                <strong className="block text-xs font-semibold text-ink">
                  {value === null ? 'not known' : format(value)}
                </strong>
                {note}
              </span>
            </Link>
          ))}
        </div>
        <div className={`col-start-2 mt-1 flex ${times.length > 1 ? 'justify-between' : 'justify-center'}`}>
          {times.map((time) => (
            <span key={time}>{time}</span>
          ))}
        </div>
      </div>
    </>
  );
}
