import { getOrCreate } from '@/lib/collections/collections';
import type { BuildOutcome, StepOutcome, TestOutcome } from '@/lib/model/build-records';
import type { BuildSink } from '../format';
import type { BuildEvent } from './event-schema';
import { normaliseLabel } from './labels';
import { rerunCommand } from './rerun';

/** What the events said of one label, over all its configurations, aspects and attempts. */
interface TargetState {
  kind?: string;
  isTest?: boolean;
  /** Asked for on the command line. The others are known only by their actions. */
  isRequested?: boolean;
  isRootCause?: boolean;
  /** Its analysis failed because of another label. */
  isVictim?: boolean;
  /** Bazel's failure message. */
  failure?: string;
  built?: boolean;
  failedToBuild?: boolean;
  abortReason?: string;
  testStatus?: string;
  /** One for each run, shard and attempt. */
  results: { cached: boolean; durationMs: number | undefined }[];
  attempts?: number;
  startedAtMs?: number;
  endedAtMs?: number;
}

interface Run {
  outcome: BuildOutcome;
  startedAtMs: number | undefined;
  ranTests: boolean;
  criticalLabels: Set<string>;
}

const NEVER_RAN_STATUSES = new Set(['NO_STATUS', 'INCOMPLETE', 'TOOL_HALTED_BEFORE_TESTING']);
const FAILED_TEST_STATUSES = new Set(['FAILED', 'TIMEOUT']);
const MISSING_LABEL = /^(?:no such (?:package|target) |error loading package |Unable to find package)/i;
const DELIBERATE_ABORTS = new Set(['SKIPPED', 'NO_ANALYZE', 'NO_BUILD']);

/** Turns the events about targets into steps and tests. */
export class EventTargets {
  private readonly targets = new Map<string, TargetState>();

  take(event: BuildEvent): void {
    const { id, configured, completed, aborted, action, testResult, testSummary } = event;
    if (!id) return;
    const cause = id.configuredLabel?.label;
    // A missing label is blamed on the rule that names it, which only the console shows.
    if (cause && aborted?.reason === 'ANALYSIS_FAILURE' && !MISSING_LABEL.test(aborted.description ?? ''))
      this.blameLabel(cause, aborted.description);
    const subject = id.targetConfigured ?? id.targetCompleted ?? id.actionCompleted ?? id.testResult ?? id.testSummary;
    const label = subject?.label ?? action?.label;
    if (!label) return;
    const target = getOrCreate(this.targets, normaliseLabel(label), () => ({ results: [] }));
    target.isRequested ||= !id.actionCompleted;

    if (configured && !id.targetConfigured?.aspect) {
      target.kind ??= configured.targetKind?.replace(/ rule$/, '');
      target.isTest ||= configured.testSize !== undefined && configured.testSize !== 'UNKNOWN';
    }
    if (completed) target[completed.success ? 'built' : 'failedToBuild'] = true;
    if (aborted && (id.targetConfigured ?? id.targetCompleted)) {
      target.abortReason ??= aborted.reason;
      const causes = event.children.flatMap((child) => (child.configuredLabel ?? child.unconfiguredLabel)?.label ?? []);
      const isOwn = causes.length === 0 || causes.includes(label);
      if (aborted.reason === 'ANALYSIS_FAILURE' && isOwn) blame(target, aborted.description);
      else if (aborted.reason === 'ANALYSIS_FAILURE') target.isVictim = true;
    }
    if (action) {
      if (!action.success) blame(target, action.failureDetail?.message);
      extendSpan(target, action.startTime, action.endTime);
    }
    if (testResult) {
      const cached = Boolean(testResult.cachedLocally || testResult.executionInfo?.cachedRemotely);
      const durationMs = testResult.testAttemptDuration ?? testResult.testAttemptDurationMillis;
      const startedAtMs = testResult.testAttemptStart ?? testResult.testAttemptStartMillisEpoch;
      target.results.push({ cached, durationMs });
      target.attempts = Math.max(target.attempts ?? 1, id.testResult?.attempt ?? 1);
      // A cached result carries the times of the run that it came from.
      if (!cached && startedAtMs !== undefined) extendSpan(target, startedAtMs, startedAtMs + (durationMs ?? 0));
    }
    if (testSummary) {
      // A pass in one configuration does not undo a failure in another.
      if (!hasFailedTest(target)) target.testStatus = testSummary.overallStatus;
      if (hasFailedTest(target)) blame(target, `${label} ${target.testStatus}`);
    }
  }

  has(label: string): boolean {
    return this.targets.has(label);
  }

  blameLabel(label: string, failure?: string): void {
    blame(
      getOrCreate(this.targets, normaliseLabel(label), () => ({ results: [] })),
      failure,
    );
  }

  /** Where nothing names the cause of a failed analysis, the targets that it stopped are all that is known. */
  blameVictimsIfNoCause(): void {
    if (this.rootCauses().length > 0) return;
    for (const target of this.targets.values()) if (target.isVictim) blame(target, undefined);
  }

  /** Each root cause, with Bazel's message if there is one. */
  rootCauses(): { label: string; failure: string | undefined }[] {
    return [...this.targets].flatMap(([label, { isRootCause, failure }]) => (isRootCause ? [{ label, failure }] : []));
  }

  emit(build: BuildSink, run: Run): void {
    for (const [label, target] of this.targets) {
      const { kind, results, attempts, startedAtMs, endedAtMs } = target;
      const cached = results.length > 0 ? results.every((result) => result.cached) : undefined;
      const isTimed = startedAtMs !== undefined && endedAtMs !== undefined;
      const durationMs = isTimed ? endedAtMs - startedAtMs : undefined;
      const startMs = isTimed && run.startedAtMs !== undefined ? startedAtMs - run.startedAtMs : undefined;
      const isTest = run.ranTests && (target.isTest === true || target.testStatus !== undefined);
      const outcome = stepOutcomeOf(target, isTest, run.outcome);
      const rerun = outcome === 'failure' ? rerunCommand(label, hasFailedTest(target)) : undefined;
      const critical = run.criticalLabels.has(label) || undefined;
      build.step({ label, kind, outcome, cached, critical, rerun, startMs, durationMs });
      if (!isTest) continue;
      const timed = results.filter((result) => !result.cached && result.durationMs !== undefined);
      const testMs = timed.length > 0 ? timed.reduce((sum, result) => sum + result.durationMs!, 0) : undefined;
      build.test({ label, outcome: testOutcomeOf(target), cached, attempts, durationMs: testMs });
    }
  }
}

function hasFailedTest({ testStatus }: TargetState): boolean {
  return FAILED_TEST_STATUSES.has(testStatus ?? '');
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

function stepOutcomeOf(target: TargetState, isTest: boolean, buildOutcome: BuildOutcome): StepOutcome {
  if (target.isRootCause) return 'failure';
  if (!target.isRequested) return buildOutcome === 'success' ? 'success' : 'unknown';
  if (target.failedToBuild) return 'blocked';
  if (isTest ? target.testStatus === 'PASSED' || target.testStatus === 'FLAKY' : target.built) return 'success';
  if (buildOutcome === 'success' || DELIBERATE_ABORTS.has(target.abortReason ?? '')) return 'skipped';
  return buildOutcome === 'failure' ? 'blocked' : 'incomplete';
}

/** Counted as Bazel's closing line counts: a test that failed to build failed, and one that never ran was skipped. */
function testOutcomeOf({ testStatus, failedToBuild }: TargetState): TestOutcome {
  if (testStatus === 'PASSED') return 'passed';
  if (testStatus === 'FLAKY') return 'flaky';
  const neverRan = NEVER_RAN_STATUSES.has(testStatus ?? 'NO_STATUS');
  return neverRan && !failedToBuild ? 'skipped' : 'failed';
}
