import type { StepOutcome, StepRecord } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';

/** `ignored` means failed, but `ignore_outcome` lets the run pass. */
export type Verdict = StepOutcome | 'ignored';

/** tox packages and provisions in environments of its own, which are not steps. */
export function isInternal(name: string): boolean {
  return name.startsWith('.') || name === 'ROOT' || name === 'GLOB';
}

export function stepOf(label: string, verdict: Verdict, durationMs: number | undefined): StepRecord {
  if (verdict === 'ignored') return { label, kind: 'allowed failure', outcome: 'success', durationMs };
  const rerun = verdict === 'failure' ? shellCommand('tox', '-e', label) : undefined;
  return { label, kind: 'environment', outcome: verdict, durationMs, rerun };
}
