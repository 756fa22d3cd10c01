import type { StepOutcome, TestOutcome } from '@/lib/model/build-records';
import { getOrCreate } from '@/lib/model/collections';
import type { BuildSink } from '../format';
import type { BuildEvent } from './event-schema';
import { normaliseLabel } from './labels';

/** What the events said of one label, over all its configurations, aspects and attempts. */
interface TargetState {
  kind?: string;
  isTest?: boolean;
  isRootCause?: boolean;
  /** Bazel's words for why it failed. */
  failure?: string;
  built?: boolean;
  failedToBuild?: boolean;
  abortReason?: string;
  testStatus?: string;
  attempts: { cached: boolean; durationMs: number | undefined }[];
  startedAtMs?: number;
  endedAtMs?: number;
}

const FAILED_TEST_STATUSES = new Set(['FAILED', 'TIMEOUT']);
const DELIBERATE_ABORTS = new Set(['SKIPPED', 'NO_ANALYZE', 'NO_BUILD']);

/** Turns the events about targets into steps and tests. */
export class EventTargets {
  private readonly targets = new Map<string, TargetState>();

  take(event: BuildEvent): void {
    const { id, configured, completed, aborted, action, testResult, testSummary } = event;
    const subject = id.targetConfigured ?? id.targetCompleted ?? id.actionCompleted ?? id.testResult ?? id.testSummary;
    const label = subject?.label ?? action?.label;
    if (!label) return;
    const target = getOrCreate(this.targets, normaliseLabel(label), () => ({ attempts: [] }));

    if (configured && !subject?.aspect) {
      target.kind = configured.targetKind?.replace(/ rule$/, '');
      target.isTest ||= configured.testSize !== undefined && configured.testSize !== 'UNKNOWN';
    }
    if (completed) target[completed.success ? 'built' : 'failedToBuild'] = true;
    if (aborted && (id.targetConfigured ?? id.targetCompleted)) {
      target.abortReason ??= aborted.reason;
      if (aborted.reason === 'ANALYSIS_FAILURE') blame(target, aborted.description);
    }
    if (action) {
      if (!action.success) blame(target, action.failureDetail?.message);
      extendSpan(target, action.startTime, action.endTime);
    }
    if (testResult) {
      const cached = Boolean(testResult.cachedLocally || testResult.executionInfo?.cachedRemotely);
      const durationMs = testResult.testAttemptDuration ?? testResult.testAttemptDurationMillis;
      const startedAtMs = testResult.testAttemptStart ?? testResult.testAttemptStartMillisEpoch;
      target.attempts.push({ cached, durationMs });
      // A cached result carries the times of the run that it came from.
      if (!cached && startedAtMs !== undefined) extendSpan(target, startedAtMs, startedAtMs + (durationMs ?? 0));
    }
    if (testSummary) {
      target.testStatus = testSummary.overallStatus;
      if (FAILED_TEST_STATUSES.has(target.testStatus ?? '')) {
        blame(target, `${label} ${target.testStatus === 'TIMEOUT' ? 'TIMEOUT' : 'FAILED'}`);
      }
    }
  }

  /** Each root cause, with Bazel's words for it where it gave any. */
  rootCauses(): { label: string; failure: string | undefined }[] {
    return [...this.targets].flatMap(([label, { isRootCause, failure }]) => (isRootCause ? [{ label, failure }] : []));
  }

  emit(build: BuildSink, run: { startedAtMs: number | undefined; ranTests: boolean; failed: boolean }): void {
    for (const [label, target] of this.targets) {
      const { kind, attempts, startedAtMs, endedAtMs } = target;
      const cached = attempts.length > 0 ? attempts.every((attempt) => attempt.cached) : undefined;
      const isTimed = startedAtMs !== undefined && endedAtMs !== undefined;
      const durationMs = isTimed ? endedAtMs - startedAtMs : undefined;
      const startMs = isTimed && run.startedAtMs !== undefined ? startedAtMs - run.startedAtMs : undefined;
      const isTest = run.ranTests && (target.isTest === true || target.testStatus !== undefined);
      build.step({ label, kind, outcome: stepOutcomeOf(target, isTest, run.failed), cached, startMs, durationMs });
      if (!isTest) continue;
      const timed = attempts.filter((attempt) => !attempt.cached && attempt.durationMs !== undefined);
      const testMs = timed.length > 0 ? timed.reduce((sum, attempt) => sum + attempt.durationMs!, 0) : undefined;
      build.test({ label, outcome: testOutcomeOf(target), cached, attempts: attempts.length, durationMs: testMs });
    }
  }
}

function blame(target: TargetState, failure: string | undefined): void {
  target.isRootCause = true;
  target.failure ??= failure;
}

function extendSpan(target: TargetState, startedAtMs: number | undefined, endedAtMs: number | undefined): void {
  if (!startedAtMs || !endedAtMs) return;
  target.startedAtMs = Math.min(target.startedAtMs ?? Infinity, startedAtMs);
  target.endedAtMs = Math.max(target.endedAtMs ?? 0, endedAtMs);
}

function stepOutcomeOf(target: TargetState, isTest: boolean, buildFailed: boolean): StepOutcome {
  if (target.isRootCause) return 'failure';
  if (target.failedToBuild) return 'blocked';
  if (isTest ? target.testStatus === 'PASSED' || target.testStatus === 'FLAKY' : target.built) return 'success';
  if (DELIBERATE_ABORTS.has(target.abortReason ?? '')) return 'skipped';
  return buildFailed ? 'blocked' : 'incomplete';
}

/** Counted as Bazel's closing line counts: a test that failed to build failed, and one that never ran was skipped. */
function testOutcomeOf({ testStatus, failedToBuild }: TargetState): TestOutcome {
  if (testStatus === 'PASSED') return 'passed';
  if (testStatus === 'FLAKY') return 'flaky';
  const neverRan = testStatus === undefined || testStatus === 'NO_STATUS' || testStatus === 'INCOMPLETE';
  return neverRan && !failedToBuild ? 'skipped' : 'failed';
}
