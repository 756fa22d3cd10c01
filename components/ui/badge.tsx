import type { ReactNode } from 'react';

const TONES = {
  neutral: 'bg-raised text-muted',
  accent: 'bg-accent/10 text-accent',
  good: 'bg-good/10 text-good',
  bad: 'bg-bad/10 text-bad',
  warn: 'bg-warn/10 text-warn',
};

export type Tone = keyof typeof TONES;

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={`inline-flex h-5 max-w-full shrink-0 items-center gap-1 truncate rounded px-1.5 text-xs font-medium [&>svg]:size-3 ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}
