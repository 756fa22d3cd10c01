import type { ReactNode } from 'react';

const KEPT_END_LENGTH = 18;

/** A name on one line. Where it does not fit, a label or a path loses its middle, and a command its end. */
export function Code({ text }: { text: string }): ReactNode {
  const cut = text.length - KEPT_END_LENGTH;
  return (
    <span title={text} className="block min-w-0 truncate font-mono text-[0.78rem] whitespace-pre">
      {cut < 6 || text.includes(' ') ? (
        text
      ) : (
        <>
          <span
            className="inline-block truncate align-bottom whitespace-pre"
            style={{ maxWidth: `calc(100% - ${KEPT_END_LENGTH}ch + 0.4px)` }}
          >
            {text.slice(0, cut)}
          </span>
          {text.slice(cut)}
        </>
      )}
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
