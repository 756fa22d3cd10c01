import { getOrCreate } from '@/lib/collections/collections';
import type { BuildOutcome, ProblemRecord } from '@/lib/model/build-records';
import type { BuildSink, Line } from '../format';
import { Excerpt } from '../reading/pytest-excerpt';
import { isInternal, stepOf, type Verdict } from './environments';
import { parseLine, type ToxLine } from './log-lines';

interface Environment {
  verdict: Verdict;
  durationMs?: number;
  /** The output of each command that failed. */
  failures: ProblemRecord[];
  /** The output of its latest command. */
  latest?: Excerpt;
  summaryLine?: ProblemRecord;
}

/** After Ctrl-C tox 4 gives these codes to the environment that it stopped, and to those that it never started. */
const INTERRUPTED_VERDICTS = new Map<number | undefined, Verdict>([
  [-2, 'incomplete'],
  [-3, 'skipped'],
]);

/** CI often runs tox twice in one log, first to install. The runs are one build, which fails if either fails. */
export class LogReader {
  private readonly environments = new Map<string, Environment>();
  private current: Environment | undefined;
  private excerpt = new Excerpt();
  private durationMs: number | undefined;
  private hasSummary = false;
  private isClosed = false;
  private hasFailed = false;
  private isInterrupted = false;

  constructor(private readonly build: BuildSink) {}

  take({ text, styled }: Line): void {
    const logLine = this.build.log(styled);
    const line = parseLine(text);
    switch (line?.type) {
      case 'activity':
        this.current = this.environmentOf(line.name);
        this.current.latest = this.excerpt = new Excerpt(text, logLine);
        if (this.current.summaryLine && this.current.verdict !== 'failure') this.current.verdict = 'incomplete';
        this.isClosed = this.hasSummary = false;
        return;
      case 'command failed':
        if (line.name !== undefined) this.current = this.environmentOf(line.name);
        this.excerpt.add(text, logLine);
        this.current?.failures.push(this.excerpt.toProblem('error'));
        this.excerpt = new Excerpt();
        return;
      case 'failure ignored':
        return void this.current?.failures.pop();
      case 'progress':
        return this.settle(line);
      case 'summary':
        return this.takeSummary(line, { severity: 'error', message: text.trim(), logLine });
      case 'closing':
        this.isClosed = true;
        this.hasFailed ||= !line.hasPassed;
        if (line.durationMs !== undefined) this.durationMs = (this.durationMs ?? 0) + line.durationMs;
        return;
      case 'interrupt':
        this.isInterrupted = true;
        return;
      case undefined:
        this.excerpt.add(text, logLine);
    }
  }

  finish(): void {
    const all = [...this.environments];
    // When packaging fails, every environment fails with nothing of its own to show.
    const packagingFailures = all.flatMap(([name, { failures }]) => (isInternal(name) ? failures : []));
    for (const problem of packagingFailures) this.build.problem(problem);
    for (const [label, { verdict, durationMs, failures, latest, summaryLine }] of all) {
      // A command's own output can look like a line of tox, but it is never in the summary.
      if (isInternal(label) || (!summaryLine && this.hasSummary && this.outcome() !== 'incomplete')) continue;
      this.build.step(stepOf(label, verdict, durationMs));
      if (verdict === 'success' || verdict === 'skipped' || (verdict === 'incomplete' && this.isInterrupted)) continue;
      const severity = verdict === 'ignored' ? 'warning' : 'error';
      const unexplained = verdict === 'failure' ? [latest?.toProblem(severity) ?? [], summaryLine ?? []].flat() : [];
      for (const problem of failures.length > 0 ? failures : unexplained) {
        this.build.problem({ ...problem, severity, label });
      }
    }
    this.build.run({ outcome: this.outcome(), durationMs: this.isClosed ? this.durationMs : undefined });
  }

  private outcome(): BuildOutcome {
    if (this.isInterrupted) return 'incomplete';
    return this.hasFailed ? 'failure' : this.isClosed ? 'success' : 'incomplete';
  }

  private takeSummary(line: Extract<ToxLine, { type: 'summary' }>, summaryLine: ProblemRecord): void {
    const verdict = (this.isInterrupted ? INTERRUPTED_VERDICTS.get(line.exitCode) : undefined) ?? line.verdict;
    this.isInterrupted ||= summaryLine.message.endsWith('keyboardinterrupt');
    // A failed run of tox 3 has no closing line.
    this.hasFailed ||= verdict === 'failure';
    this.hasSummary = true;
    this.settle({ ...line, verdict });
    this.environmentOf(line.name).summaryLine = summaryLine;
    this.excerpt = new Excerpt();
  }

  private settle({ name, verdict, durationMs }: { name: string; verdict: Verdict; durationMs?: number }): void {
    const environment = this.environmentOf(name);
    if (environment.verdict === 'failure') return;
    environment.verdict = verdict;
    environment.durationMs = durationMs ?? environment.durationMs;
  }

  private environmentOf(name: string): Environment {
    return getOrCreate(this.environments, name, () => ({ verdict: 'incomplete', failures: [] }));
  }
}
