import type { ReactNode } from 'react';
import type { Advisory } from '@/lib/api/advisories';
import { describeStatus, describeUse } from '@/lib/api/advisory-text';
import { OPEN_STATUSES } from '@/lib/model/advisory-records';
import { Badge, type Tone } from '../ui/badge';

const TONES: Record<Advisory['severity'], Tone> = {
  critical: 'bad',
  high: 'bad',
  medium: 'warn',
  low: 'neutral',
  unknown: 'neutral',
};

/** A flaw that needs no action has no colour, however severe it would be. */
export function Severity({ severity, status }: Pick<Advisory, 'severity' | 'status'>): ReactNode {
  return (
    <Badge tone={OPEN_STATUSES.includes(status) ? TONES[severity] : 'neutral'}>
      {severity === 'unknown' ? 'not rated' : severity}
    </Badge>
  );
}

/** Renders nothing for the usual status. */
export function Status({ status }: Pick<Advisory, 'status'>): ReactNode {
  if (status === 'affected') return null;
  return (
    <Badge
      tone={OPEN_STATUSES.includes(status) ? 'warn' : ['fixed', 'not_affected'].includes(status) ? 'good' : 'neutral'}
    >
      {describeStatus(status)}
    </Badge>
  );
}

export function Use({ flaw }: { flaw: Parameters<typeof describeUse>[0] }): ReactNode {
  const isShipped = flaw.ships ?? flaw.usage === 'runtime';
  return <span className={`truncate ${isShipped ? '' : 'text-muted'}`}>{describeUse(flaw)}</span>;
}
