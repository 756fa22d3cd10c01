import { increment } from '@/lib/collections/collections';
import type { StepOutcome, TestOutcome } from '@/lib/model/build-records';
import type { BuildSink } from '../format';
import { TEST_ROW } from './console-lines';
import { normaliseLabel } from './labels';

export interface TestRow {
  outcome: TestOutcome;
  stepOutcome: StepOutcome;
  cached: boolean | undefined;
  attempts: number | undefined;
  durationMs: number | undefined;
}

const OUTCOMES = new Map<string, [TestOutcome, StepOutcome]>([
  ['PASSED', ['passed', 'success']],
  ['FLAKY', ['flaky', 'success']],
  ['FAILED', ['failed', 'failure']],
  ['TIMEOUT', ['failed', 'failure']],
  ['REMOTE FAILURE', ['failed', 'blocked']],
  ['FAILED TO BUILD', ['failed', 'blocked']],
  ['NO STATUS', ['skipped', 'blocked']],
  ['INCOMPLETE', ['skipped', 'incomplete']],
  ['SKIPPED', ['skipped', 'skipped']],
]);
const TOTALS = /^Executed \d+ out of \d+ tests?: (.*)/;
const TOTAL = /\b(\d+) (?:tests? )?(pass|fail|(?:was|were) skipped)/g;
/** A number in a damaged line must not fill the memory. */
const MAX_UNLISTED_TESTS = 200_000;

/** Reads the table of results that ends `bazel test`. */
export class ConsoleTests {
  readonly rows = new Map<string, TestRow>();
  /** Rows since the last line of totals. */
  private readonly listed = new Map<TestOutcome, number>();
  /** `--test_summary=terse` hides passes, and only the first few tests that failed to build are ever shown. */
  private readonly unlisted = new Map<TestOutcome, number>();

  take(text: string): void {
    const [, label, cachedMark, status, rest] = TEST_ROW.exec(text) ?? [];
    if (label) {
      const [outcome, stepOutcome] = OUTCOMES.get(status!)!;
      const cached = cachedMark === '(cached) ';
      const seconds = / in (\d+(?:\.\d+)?)s/.exec(rest!)?.[1];
      const attempts = status === 'FLAKY' ? / out of (\d{1,6})/.exec(rest!)?.[1] : undefined;
      // A pass in a later run, or in another configuration, does not undo a failure.
      if (this.rows.get(normaliseLabel(label))?.stepOutcome !== 'failure')
        this.rows.set(normaliseLabel(label), {
          outcome,
          stepOutcome,
          cached: seconds ? cached : undefined,
          attempts: attempts ? Number(attempts) : undefined,
          durationMs: seconds && !cached ? Math.round(Number(seconds) * 1000) : undefined,
        });
      // The totals count a flaky test as a pass.
      increment(this.listed, outcome === 'flaky' ? 'passed' : outcome);
    }
    const totals = TOTALS.exec(text)?.[1];
    if (totals === undefined) return;
    for (const [, count, verb] of totals.matchAll(TOTAL)) {
      increment(this.unlisted, verb === 'pass' ? 'passed' : verb === 'fail' ? 'failed' : 'skipped', Number(count));
    }
    for (const [outcome, count] of this.listed) increment(this.unlisted, outcome, -count);
    this.listed.clear();
  }

  emit(build: BuildSink): void {
    for (const [label, { stepOutcome, ...test }] of this.rows) build.test({ label, ...test });
    for (const [outcome, count] of this.unlisted) {
      const label = `(${outcome}, not named in the log)`;
      for (let left = Math.min(count, MAX_UNLISTED_TESTS); left > 0; left--) build.test({ label, outcome });
    }
  }
}
