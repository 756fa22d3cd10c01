import Link from 'next/link';
import type { ReactNode } from 'react';

export interface Stat {
  name: string;
  value: ReactNode;
  note?: ReactNode;
  href?: string | undefined;
}

export function Stats({ stats }: { stats: Stat[] }): ReactNode {
  return (
    <ul className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))]">
      {stats.map(({ name, value, note, href }) => {
        const classes = 'flex h-full flex-col rounded-lg border bg-surface px-4 py-3';
        const content = (
          <>
            <span className="text-muted">{name}</span>
            <span className="text-xl font-semibold tracking-tight tabular-nums">{value}</span>
            {note && <span className="text-xs text-muted">{note}</span>}
          </>
        );
        return (
          <li key={name}>
            {href ? (
              <Link prefetch={false} href={href} className={`${classes} hover:border-line-strong`}>
                {content}
              </Link>
            ) : (
              <div className={classes}>{content}</div>
            )}
          </li>
        );
      })}
    </ul>
  );
}

/** `part` is drawn solid inside `value`, which is scaled to `max`. The numbers are always shown beside the bar. */
export function Bar({ value, part = value, max }: { value: number; part?: number; max: number }): ReactNode {
  const widthOf = (amount: number): string => (amount === 0 ? '0' : `max(2px, ${(100 * amount) / Math.max(max, 1)}%)`);
  return (
    <span aria-hidden className="relative block h-1.5 w-full rounded-full bg-raised">
      <span className="absolute inset-y-0 rounded-full bg-accent/30" style={{ width: widthOf(value) }} />
      <span className="absolute inset-y-0 rounded-full bg-accent" style={{ width: widthOf(part) }} />
    </span>
  );
}

interface BarChoicesProps {
  label: string;
  /** Largest first. */
  choices: { id: string; title: string; amount: number; note: string }[];
  chosen: string | null;
  onChoose: (id: string | null) => unknown;
}

/** A ranking whose rows narrow the list beside it. Choosing one again shows all. */
export function BarChoices({ label, choices, chosen, onChoose }: BarChoicesProps): ReactNode {
  return (
    <div role="group" aria-label={label} className="max-h-80 divide-y overflow-y-auto">
      {choices.map(({ id, title, amount, note }) => (
        <button
          key={id}
          type="button"
          aria-pressed={id === chosen}
          onClick={() => onChoose(id === chosen ? null : id)}
          className="flex w-full flex-wrap justify-between gap-x-4 gap-y-1 px-4 py-2 text-left hover:bg-page aria-pressed:bg-accent/10"
        >
          <span className="min-w-0 font-medium wrap-anywhere">{title}</span>
          <span className="text-muted tabular-nums">{note}</span>
          <Bar value={amount} max={choices[0]!.amount} />
        </button>
      ))}
    </div>
  );
}
