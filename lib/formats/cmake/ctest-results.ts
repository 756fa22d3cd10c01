/** CTest's result lines, in its own log or in that of the make or ninja which ran it. */
import type { BuildOutcome, TestOutcome, TestRecord } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink } from '../format';
import { findSourcePosition } from '../reading/diagnostics';

/** A repeated attempt has no counter. A long name leaves no room for dots. */
export const CTEST_RESULT =
  /^ {0,12}(?:\d+\/\d+ {1,8})?Test {1,8}#(\d+): (.{1,500}?) \.{0,500}(?: {3}(Passed)|\*\*\*(.+))/m;
const START = /^ +Start +\d+: /;
const SUMMARY = /^\d+% tests passed(?:, (\d+) tests failed)? out of \d+/;
/** The limit for --output-on-failure text. The log has the rest. */
const MAX_OUTPUT_LINES = 30;
const MAX_LINE_LENGTH = 2000;

interface Result {
  test: TestRecord & { attempts: number };
  /** The latest failed attempt, with its output. */
  failure?: { lines: string[]; logLine: number };
}

export class CtestResults {
  /** Undefined where CTest did not run. */
  outcome: BuildOutcome | undefined;
  /** By number, as two folders may each have a test of one name. */
  private readonly results = new Map<string, Result>();
  private output: string[] | undefined;
  private hasFailed = false;

  constructor(private readonly build: BuildSink) {}

  take(text: string, logLine: number): void {
    const result = CTEST_RESULT.exec(text);
    const summary = SUMMARY.exec(text);
    if (result) return this.takeResult(result, text, logLine);
    if (text.startsWith('Test project ')) {
      this.finish();
      this.outcome = this.hasFailed ? 'failure' : 'incomplete';
    } else if (summary || text.startsWith('Errors while running CTest')) {
      this.hasFailed ||= !summary || Number(summary[1]) > 0;
      this.outcome = this.hasFailed ? 'failure' : 'success';
    } else if (text.startsWith('No tests were found')) this.outcome = 'unknown';
    if (summary || START.test(text)) this.output = undefined;
    else if (text !== '' && this.output && this.output.length < MAX_OUTPUT_LINES) {
      this.output.push(text.slice(0, MAX_LINE_LENGTH));
    }
  }

  finish(): void {
    for (const { test, failure } of this.results.values()) {
      const { label, outcome, durationMs } = test;
      this.build.test(test);
      if (outcome !== 'failed' || !failure) {
        this.build.step({ label, kind: 'test', outcome: outcome === 'skipped' ? 'skipped' : 'success', durationMs });
        continue;
      }
      const { lines, logLine } = failure;
      const rerun = shellCommand(
        'ctest',
        '--output-on-failure',
        '-R',
        `^${label.replace(/[$()*+.?[\\\]^|]/g, '\\$&')}$`,
      );
      this.build.step({ label, kind: 'test', outcome: 'failure', durationMs, rerun });
      this.build.problem({
        severity: 'error',
        message: lines.join('\n'),
        label,
        logLine,
        ...findSourcePosition(lines),
      });
    }
    this.results.clear();
  }

  private takeResult([, number, label, passed, status = '']: RegExpExecArray, text: string, logLine: number): void {
    const earlier = this.results.get(number!);
    const seconds = / (\d{1,9}\.\d+) sec$/.exec(text)?.[1];
    let outcome: TestOutcome = /^(?:Skipped|Not Run \(Disabled\))/.test(status) ? 'skipped' : 'failed';
    if (passed) outcome = earlier?.failure ? 'flaky' : 'passed';
    this.outcome ??= 'incomplete';
    this.output = outcome === 'failed' ? [text.trim()] : undefined;
    this.results.set(number!, {
      test: {
        label: label!,
        outcome,
        attempts: (earlier?.test.attempts ?? 0) + 1,
        durationMs: seconds ? Math.round(Number(seconds) * 1000) + (earlier?.test.durationMs ?? 0) : undefined,
      },
      failure: this.output ? { lines: this.output, logLine } : earlier?.failure,
    });
  }
}
