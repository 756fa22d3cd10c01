import type { BuildOutcome, RunRecord } from '@/lib/model/build-records';
import { cacheCounts, runnersOfLine, type RunnerCount } from './cache-counts';

const SUCCEEDED = /^INFO: Build completed successfully/;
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

  take(text: string): void {
    if (BUILDING.test(text)) this.hasEnded = false;
    else if (SUCCEEDED.test(text)) this.hasEnded = true;
    else if (FAILED.test(text)) this.hasEnded = this.hasFailed = true;
    else if (INTERRUPTED.test(text)) this.wasInterrupted = true;
    if (!text.startsWith('INFO: ')) return;

    const runId = /^INFO: Invocation ID: ([\w-]+)/.exec(text)?.[1];
    if (runId) this.runIds.add(runId);
    const seconds = /^INFO: Elapsed time: (\d+[.,]\d+)s/.exec(text)?.[1];
    if (seconds) {
      this.runCount++;
      this.durationMs = (this.durationMs ?? 0) + Math.round(Number(seconds.replace(',', '.')) * 1000);
    }
    this.runners.push(...runnersOfLine(text));
  }

  /** An interrupted run also prints the closing line of a failure. */
  get outcome(): BuildOutcome {
    if (this.wasInterrupted) return 'incomplete';
    return this.hasFailed ? 'failure' : this.hasEnded ? 'success' : 'incomplete';
  }

  run(): RunRecord {
    return {
      outcome: this.outcome,
      runId: this.runIds.size === 1 && this.runCount <= 1 ? [...this.runIds][0] : undefined,
      durationMs: this.durationMs,
      ...(this.runners.length > 0 ? cacheCounts(this.runners) : {}),
    };
  }
}
