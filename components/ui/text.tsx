import type { CSSProperties, ReactNode } from 'react';

const KEPT_END_LENGTH = 18;

/** A name on one line. If it does not fit, a label or path is truncated in the middle, and a command at the end. */
export function Code({ text }: { text: string }): ReactNode {
  const cut = text.length - KEPT_END_LENGTH;
  const classes = 'block min-w-0 overflow-hidden font-mono text-[0.78rem] whitespace-pre';
  if (text.includes(' ')) {
    return (
      <span title={text} className={`${classes} text-ellipsis`}>
        {text}
      </span>
    );
  }
  // Right to left, so that where not even the kept end fits, it is the start that overflows.
  return (
    <span title={text} dir="rtl" className={`${classes} text-left ${cut < 2 ? 'text-ellipsis' : ''}`}>
      <bdi dir="ltr">
        {cut >= 2 && (
          <span className="label-start" style={{ '--kept': `${KEPT_END_LENGTH}ch` } as CSSProperties}>
            {text.slice(0, cut)}
          </span>
        )}
        {cut >= 2 ? text.slice(cut) : text}
      </bdi>
    </span>
  );
}

export function Muted({ children }: { children: ReactNode }): ReactNode {
  return <span className="truncate text-muted">{children}</span>;
}

export function formatTime(iso: string): string {
  const time = new Date(iso);
  const year = time.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return time.toLocaleString(undefined, {
    year,
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  });
}

export function Time({ iso }: { iso: string }): ReactNode {
  return (
    <time dateTime={iso} title={iso} className="whitespace-nowrap text-muted tabular-nums">
      {formatTime(iso)}
    </time>
  );
}
