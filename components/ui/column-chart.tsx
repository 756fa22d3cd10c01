import Link from 'next/link';
import type { ReactNode } from 'react';

export interface ChartColumn {
  /** Null leaves a gap: nothing is known. */
  value: number | null;
  /** All that the column stands for, in words. */
  title: string;
  href: string;
  isBad?: boolean;
}

/** A small chart of a list that stands beside it, so assistive technology is given only `label`. */
export function ColumnChart({
  label,
  columns,
  max,
}: {
  label: string;
  columns: ChartColumn[];
  max: number;
}): ReactNode {
  return (
    <>
      <span className="sr-only">{label}</span>
      <div aria-hidden className="flex h-16 items-end gap-0.5 border-b">
        {columns.map(({ value, title, href, isBad }, at) => (
          <Link
            key={at}
            href={href}
            prefetch={false}
            tabIndex={-1}
            title={title}
            className="flex h-full max-w-10 min-w-0 flex-1 items-end hover:bg-raised"
          >
            {value !== null && (
              <span
                className={`min-h-0.5 w-full rounded-t-xs ${isBad ? 'bg-bad/80' : 'bg-accent/70'}`}
                style={{ height: `${(100 * value) / (max || 1)}%` }}
              />
            )}
          </Link>
        ))}
      </div>
    </>
  );
}
