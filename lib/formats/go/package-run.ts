import { getOrCreate } from '@/lib/collections/collections';
import type { TestOutcome } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink } from '../format';
import { findSourcePosition } from '../reading/diagnostics';
import { Excerpt } from '../reading/excerpt';

interface TestCase {
  isRunning: boolean;
  results: TestOutcome[];
  durationMs?: number;
  /** Dropped once the test has passed. */
  output?: Excerpt;
}

export const RESULTS = new Map<string, TestOutcome>([
  ['pass', 'passed'],
  ['fail', 'failed'],
  ['skip', 'skipped'],
]);
/** Lines that only mark the start and end of a test's output. */
const FRAMING = /^(?:=== [A-Z]+ |--- (?:PASS|SKIP|FAIL): |FAIL\b|PASS$|exit status \d+$)/;

export function reportError(build: BuildSink, label: string | undefined, excerpt: Excerpt): void {
  const position = findSourcePosition(excerpt.lines.map((line) => line.trimStart()));
  build.problem({ severity: 'error', label, message: excerpt.message, logLine: excerpt.logLine, ...position });
}

/** The tests of one package, which is a step. */
export class PackageRun {
  verdict: TestOutcome | undefined;
  isCached = false;
  /** The package failed before its tests ran. */
  isUnbuilt = false;
  failedBuild: string | undefined;
  startTime: number | undefined;
  durationMs: number | undefined;
  private readonly output = new Excerpt();
  private readonly tests = new Map<string, TestCase>();

  constructor(private readonly label: string) {}

  line(test: string | undefined, text: string, logLine: number): void {
    if (test !== undefined) {
      if (!/^=== [A-Z]+ /.test(text)) (this.testCase(test).output ??= new Excerpt()).add(text, logLine);
      return;
    }
    this.isCached ||= /^ok +\t\S+\t\(cached\)/.test(text);
    this.isUnbuilt ||= /^FAIL\t\S+ \[(?:build|setup) failed\]/.test(text);
    this.output.add(text, logLine);
  }

  testAction(name: string, action: string, durationMs: number | undefined): void {
    const test = this.testCase(name);
    const result = RESULTS.get(action);
    if (action === 'run' || action === 'cont') test.isRunning = true;
    else if (action === 'pause' || action === 'bench' || result) test.isRunning = false;
    if (!result) return;
    test.results.push(result);
    test.durationMs = durationMs;
    if (!test.results.includes('failed')) test.output = undefined;
  }

  /** Reports the tests and why they failed, and returns the command that runs the failed ones again. */
  report(build: BuildSink): string {
    const { label, isCached: cached } = this;
    const failed = new Map<string, Excerpt | undefined>();
    for (const [name, { results, isRunning, durationMs, output }] of this.tests) {
      // A time-out or an exit ends the package with no result for the test that was running. Benchmarks never get one.
      if (isRunning && this.verdict === 'failed' && !name.startsWith('Benchmark')) results.push('failed');
      if (results.length === 0) continue;
      const hasFailed = results.includes('failed');
      const outcome = hasFailed ? (results.includes('passed') ? 'flaky' : 'failed') : results.at(-1)!;
      build.test({
        label,
        name,
        outcome,
        cached,
        attempts: results.length,
        durationMs: cached ? undefined : durationMs,
      });
      if (hasFailed && this.verdict !== 'passed') failed.set(name, output);
    }
    const parents = new Set([...failed.keys()].map((name) => name.slice(0, Math.max(name.lastIndexOf('/'), 0))));
    for (const [name, output] of failed) {
      if (output && (!parents.has(name) || saysAnything(output))) reportError(build, label, output);
    }
    const isUnexplained = failed.size === 0 || this.output.lines.some((line) => /^(?:panic|fatal error): /.test(line));
    if (this.verdict === 'failed' && !this.isUnbuilt && isUnexplained && this.output.message)
      reportError(build, label, this.output);
    const names = new Set([...failed.keys()].map((name) => name.split('/', 1)[0]!));
    return shellCommand('go', 'test', label, ...(names.size > 0 ? ['-run', `^(${[...names].join('|')})$`] : []));
  }

  reportOwnOutput(build: BuildSink): void {
    if (this.output.message) reportError(build, this.label, this.output);
  }

  private testCase(name: string): TestCase {
    return getOrCreate(this.tests, name, () => ({ isRunning: false, results: [] }));
  }
}

function saysAnything({ lines }: Excerpt): boolean {
  return lines.some((line) => !FRAMING.test(line.trimStart()));
}
