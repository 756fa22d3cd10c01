import type { BuildOutcome, RunRecord } from '@/lib/model/build-records';
import { cacheCounts, runnersOfLine, type RunnerCount } from './cache-counts';
import { OWN_ERROR, TEST_ROW } from './console-lines';

const SUCCEEDED = /^INFO: Build completed successfully/;
/** All that is left of the closing lines with `--ui_event_filters=-info`. */
const QUIETLY_SUCCEEDED = /^(?:Executed \d+ out of \d+ tests?: |(?:Target|Aspect \S+ of) \S+ up-to-date)/;
const QUIETLY_FAILED =
  /^(?:Executed \d+ out of \d+ tests?: .*\bfails?\b|Target \S+ failed to build|All tests passed but there were other errors)/;
const CRASHED = /^(?:FATAL: bazel (?:crashed|ran out of memory)|Server terminated abruptly)/;
const ERROR = new RegExp(`^${OWN_ERROR}`);
const FAILED =
  /^(?:(?:FAILED|ERROR): Build did NOT complete successfully|INFO: Build completed, \d+ tests? FAILED|ERROR: No test targets were found)/;
const INTERRUPTED = /^(?:ERROR: (?:build )?interrupted|Bazel caught (?:interrupt|terminate) signal)/i;
const BUILDING = /^(?:Analyzing:|INFO: Analy[sz]ed )/;

/** Reads Bazel's lines about the run as a whole. A CI job's log may hold several runs, which add up. */
export class ConsoleSummary {
  runCount = 0;
  private readonly runIds = new Set<string>();
  private readonly runners: RunnerCount[] = [];
  private durationMs: number | undefined;
  private hasEnded = false;
  private hasFailed = false;
  private wasInterrupted = false;
  /** Since the last closing line of a success. Bazel goes on after some errors, such as that of an unused package. */
  private hasError = false;

  take(text: string): void {
    if (BUILDING.test(text)) this.hasEnded = false;
    else if (SUCCEEDED.test(text)) {
      this.hasEnded = true;
      this.hasError = false;
    } else if (FAILED.test(text) || QUIETLY_FAILED.test(text) || CRASHED.test(text))
      this.hasEnded = this.hasFailed = true;
    else if (/^(?:FAILED|TIMEOUT)/.test(TEST_ROW.exec(text)?.[3] ?? '')) this.hasFailed = true;
    else if (QUIETLY_SUCCEEDED.test(text)) this.hasEnded = true;
    else if (INTERRUPTED.test(text)) this.wasInterrupted = true;
    else if (ERROR.test(text)) this.hasError = true;
    if (!text.startsWith('INFO: ')) return;

    const runId = /^INFO: Invocation ID: ([\w-]+)/.exec(text)?.[1];
    if (runId) this.runIds.add(runId);
    if (this.addTime(text)) this.runCount++;
    this.runners.push(...runnersOfLine(text));
  }

  /** An attempt that Bazel retried counts only for its duration. */
  takeRetried(text: string): void {
    this.addTime(text);
  }

  /** An interrupted run also prints the closing line of a failure. */
  get outcome(): BuildOutcome {
    if (this.wasInterrupted) return 'incomplete';
    return this.hasFailed || this.hasError ? 'failure' : this.hasEnded ? 'success' : 'incomplete';
  }

  run(): RunRecord {
    return {
      outcome: this.outcome,
      runId: this.runIds.size === 1 && this.runCount <= 1 ? [...this.runIds][0] : undefined,
      durationMs: this.durationMs,
      ...(this.runners.length > 0 ? cacheCounts(this.runners) : {}),
    };
  }

  private addTime(text: string): boolean {
    const seconds = /^INFO: Elapsed time: (\d+[.,]\d+)s/.exec(text)?.[1];
    if (seconds) this.durationMs = (this.durationMs ?? 0) + Math.round(Number(seconds.replace(',', '.')) * 1000);
    return seconds !== undefined;
  }
}
