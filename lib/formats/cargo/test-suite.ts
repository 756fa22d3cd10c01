/** The output of one test binary. Test names repeat across suites, so the suite is a test's label. */
import { getOrCreate } from '@/lib/collections/collections';
import type { TestOutcome } from '@/lib/model/build-records';
import type { BuildSink } from '../format';
import { Excerpt } from '../reading/excerpt';
import type { Problem } from './build-units';
import { findPosition } from './plain-diagnostics';

const RESULT = /^test (.+?) \.\.\. (ok|FAILED|ignored)(?:$|[, ])/;
const QUIET_FAILURE = /^(\S.*) --- FAILED$/;
const TOTALS = /^test result: \w+\. (\d+) passed; (\d+) failed; (\d+) ignored;/;
const OUTCOMES = ['passed', 'failed', 'skipped'] as const;
/** Far more than any test binary holds. Limits the work that a damaged count can cause. */
const MAX_UNNAMED_TESTS = 100_000;

export class TestSuite {
  /** `started` lasts until `running N tests`, which a binary with its own harness never prints. */
  state: 'started' | 'running' | 'ended' = 'started';
  hasOutput = false;
  private totals: number[] = [];
  private readonly outcomes = new Map<string, TestOutcome>();
  private readonly failures = new Map<string, Excerpt>();
  private readonly looseOutput = new Excerpt();
  private openFailure: Excerpt | undefined;
  private isInFailureList = false;

  constructor(readonly label: string) {}

  take(text: string, logLine: number): void {
    this.hasOutput ||= text !== '';
    const totals = TOTALS.exec(text);
    const [, name, word] = (!this.openFailure && (RESULT.exec(text) ?? QUIET_FAILURE.exec(text))) || [];
    const captured = /^---- (.+) std(?:out|err) ----$/.exec(text)?.[1];
    if (totals) {
      this.totals = totals.slice(1).map(Number);
      this.state = 'ended';
    } else if (name !== undefined) {
      this.outcomes.set(withoutMode(name), word === 'ok' ? 'passed' : word === 'ignored' ? 'skipped' : 'failed');
    } else if (text === 'failures:' || text === 'successes:') {
      this.openFailure = undefined;
      this.isInFailureList = text === 'failures:';
    } else if (captured !== undefined) {
      this.openFailure = getOrCreate(this.failures, captured, () => new Excerpt());
      this.openFailure.add(text, logLine);
    } else if (this.openFailure) this.openFailure.add(text, logLine);
    else if (this.isInFailureList && /^ {4}\S/.test(text)) this.outcomes.set(text.trim(), 'failed');
    else if (text !== '') this.looseOutput.add(text, logLine);
  }

  /**
   * Reports the tests, and returns the failures. `hasCrashed` is for a binary that failed with no result of its own.
   */
  report(build: BuildSink, hasCrashed: boolean): Problem[] {
    const { label, looseOutput } = this;
    for (const [name, outcome] of this.outcomes) build.test({ label, name, outcome });
    // With `-q` or `--nocapture`, some tests appear only in the totals.
    OUTCOMES.forEach((outcome, at) => {
      const named = [...this.outcomes.values()].filter((other) => other === outcome).length;
      const unnamed = Math.min((this.totals[at] ?? 0) - named, MAX_UNNAMED_TESTS);
      for (let number = 1; number <= unnamed; number++)
        build.test({ label, name: `(unnamed ${outcome} test ${number})`, outcome });
    });
    const failed = [...this.outcomes].flatMap(([name, outcome]) => (outcome === 'failed' ? name : []));
    const excerpts = failed.flatMap((name) => this.failures.get(name) ?? []);
    const problems = excerpts.map((excerpt) => problemOf(label, excerpt));
    if (excerpts.length === 0 && (hasCrashed || failed.length > 0 || (this.totals[1] ?? 0) > 0)) {
      const problem = problemOf(label, looseOutput);
      problems.push({ ...problem, message: problem.message || `Tests failed in ${label}: ${failed.join(', ')}` });
    }
    return problems;
  }
}

function withoutMode(name: string): string {
  return name.replace(/ - (?:should panic|compile fail|compile)$/, '');
}

function problemOf(label: string, { message, logLine, lines }: Excerpt): Problem {
  return { severity: 'error', label, message, logLine, ...findPosition(lines) };
}
