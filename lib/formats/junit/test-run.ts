import { groupBy } from '@/lib/collections/collections';
import type { TestOutcome } from '@/lib/model/build-records';
import type { BuildSink, Collector, Output } from '../format';
import { TestAddresses } from '../pants/test-addresses';
import type { ParseError } from '../parse-error';
import type { Report, TestCase } from './cases';

interface NamedCase {
  label: string;
  name: string;
  path: string;
  test: TestCase;
}

/** All the reports of one import are one build. */
export class TestRun implements Collector {
  private readonly reports: Report[] = [];
  private readonly unreadable: { path: string; fault: ParseError }[] = [];

  constructor(private readonly output: Output) {}

  add(report: Report): void {
    this.reports.push(report);
  }

  /** A report damaged by a runner's crash must not fail the whole import. */
  addUnreadable(path: string, fault: ParseError): void {
    this.unreadable.push({ path, fault });
  }

  finish(): void {
    if (this.reports.length === 0) throw this.unreadable[0]!.fault;
    for (const { path, fault } of this.unreadable)
      this.output.warn(`${path} gives no results, because ${fault.message}.`);
    const build = this.output.build('junit', { role: 'tests', fitsAnyTool: true });
    const addresses = this.output.collector(TestAddresses);
    const cases = this.reports.flatMap(({ path, cases }) => {
      const address = addresses.ofReport(path);
      return [...cases.values()].map((test): NamedCase => {
        const name = address && test.group !== test.name ? `${test.group}.${test.name}` : test.name;
        return { label: address ?? test.group, name, path, test };
      });
    });
    for (const namesakes of groupBy(cases, ({ label, name }) => `${label}\n${name}`).values()) tellApart(namesakes);
    const outcomes = cases.map((named) => addCase(build, named));
    const suiteProblems = this.reports.flatMap(({ problems }) => problems);
    for (const problem of suiteProblems) build.problem(problem);

    const hasFailed = suiteProblems.length > 0 || outcomes.includes('failed');
    const startMs = this.reports.flatMap(({ startTimes }) => startTimes).reduce((a, b) => Math.min(a, b), Infinity);
    // Pants writes a report for each test file, and serves it again from its cache.
    const [only, second] = this.reports;
    build.run({
      outcome: hasFailed
        ? 'failure'
        : this.unreadable.length > 0
          ? 'incomplete'
          : cases.length > 0
            ? 'success'
            : 'unknown',
      startedAt: Number.isFinite(startMs) ? new Date(startMs) : undefined,
      durationMs: only && !second && !addresses.ofReport(only.path) ? only.durationMs : undefined,
    });
  }
}

/** One name may refer to different tests in two suites or two reports, as in a run for each browser or interpreter. */
function tellApart(namesakes: NamedCase[]): void {
  if (namesakes.length === 1) return;
  const candidates = [namesakes.map(({ test }) => test.suite), namesakes.map(({ path }) => path)];
  const marks = candidates.find((candidate) => new Set(candidate).size === namesakes.length);
  namesakes.forEach((named, at) => (named.name += ` (${marks?.[at] ?? at + 1})`));
}

function addCase(build: BuildSink, { label, name, test: { attempts } }: NamedCase): TestOutcome {
  const { result } = attempts.at(-1)!;
  const hasEverFailed = attempts.some((attempt) => attempt.result === 'failed' || attempt.hasFailedBefore);
  const outcome = result === 'passed' && hasEverFailed ? 'flaky' : result;
  const durations = attempts.flatMap(({ durationMs }) => durationMs ?? []);
  build.test({
    label,
    name,
    outcome,
    attempts: attempts.reduce((count, { retryCount }) => count + 1 + retryCount, 0),
    durationMs: durations.length > 0 ? durations.reduce((a, b) => a + b) : undefined,
  });
  const severity = outcome === 'failed' ? 'error' : 'warning';
  const distinct = groupBy(
    attempts.flatMap(({ problems }) => problems),
    ({ message }) => message,
  );
  for (const [message, [problem]] of distinct) {
    build.problem({ ...problem, severity, label, message: `${name}\n${message}` });
  }
  return outcome;
}
