import { Ban, Check, CircleDashed, CircleHelp, LoaderCircle, Minus, Repeat, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Build } from '@/lib/api/builds';
import type { StepOutcome, TestOutcome } from '@/lib/model/build-records';
import { formatCount, formatDuration, shortCommit } from '@/lib/text/wording';
import { Badge, type Tone } from '../ui/badge';

type State = StepOutcome | TestOutcome | 'running';

const LOOKS: Record<State, [Tone, LucideIcon]> = {
  running: ['accent', LoaderCircle],
  success: ['good', Check],
  passed: ['good', Check],
  failure: ['bad', X],
  failed: ['bad', X],
  flaky: ['warn', Repeat],
  blocked: ['warn', Ban],
  incomplete: ['warn', CircleDashed],
  skipped: ['neutral', Minus],
  unknown: ['neutral', CircleHelp],
};

export function Outcome({ outcome }: { outcome: State }): ReactNode {
  const [tone, Icon] = LOOKS[outcome];
  return (
    <Badge tone={tone}>
      <Icon className={outcome === 'running' ? 'motion-safe:animate-spin' : undefined} /> {outcome}
    </Badge>
  );
}

export function titleOfBuild({ command, system }: Build): string {
  return command ?? `${system} build`;
}

export function revisionOf({ branch, commit }: Pick<Build, 'branch' | 'commit'>): string {
  return [branch, commit && shortCommit(commit)].filter(Boolean).join(' · ');
}

/** A dash where the input gave no time. */
export function durationOf({ durationMs, cached }: { durationMs: number | null; cached?: boolean | null }): string {
  return cached ? 'cached' : durationMs === null ? '–' : formatDuration(durationMs);
}

/** "10 passed, 1 failed", omitting zero counts. */
export function describeCounts(counts: Record<string, number>): string {
  return Object.entries(counts)
    .flatMap(([name, count]) => (count > 0 ? `${formatCount(count)} ${name}` : []))
    .join(', ');
}
