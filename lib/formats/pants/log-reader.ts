import type { BuildOutcome, ProblemRecord } from '@/lib/model/build-records';
import { countOf } from '@/lib/text/wording';
import type { BuildSink, Line, Output } from '../format';
import { Excerpt } from '../reading/pytest-excerpt';
import { cacheUseOf } from './counters';
import { CHECK_FAILED, DAEMON_NOISE, parseStreamed, parseSummary, STAMPED } from './log-lines';
import { LogResults } from './log-results';
import { Packages, type Package } from './packages';
import { TestAddresses } from './test-addresses';
import { TestOutput } from './test-output';

/** A message is a line with a time, and the lines without one that follow it. */
interface Message {
  add(text: string, logLine: number): void;
  end?(): void;
}

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
/** A large repository can warn about every file. The log has the rest. */
const MAX_WARNINGS = 200;
const COMMAND = /^(?:##\[group\]Run|[$+]) ((?:\.\/)?pants .+)/;
const WOULD_CHANGE = /^Would (?:create|update) \S+:$/;
const SUBJECT = /(?:the target|Unmatched globs? from) (\S+?)(?:'s|:)?(?: |$)|^(\S+) has \d+ dependency violation/im;

export class LogReader {
  private readonly results = new LogResults();
  private readonly running = new Set<string>();
  private readonly counters = new Map<string, number>();
  private message: Message | undefined;
  private testOutput: TestOutput | undefined;
  /** What `tailor --check` would change. */
  private changes: Excerpt | undefined;
  private clock: { lastMs: number; elapsedMs: number } | undefined;
  private warningCount = 0;
  private hasError = false;
  /** A program under `pants run` printed a traceback. Only its exit code would show whether it continued. */
  private hasProgramError = false;
  private hasCompleted = false;
  private isInterrupted = false;

  constructor(
    private readonly build: BuildSink,
    private readonly output: Output,
  ) {}

  take({ text, styled }: Line): void {
    const logLine = this.build.log(styled);
    const stamp = STAMPED.exec(text);
    const timeMs = stamp ? Math.round(((+stamp[1]! * 60 + +stamp[2]!) * 60 + +stamp[3]!) * 1000) : 0;
    const summary = stamp ? undefined : parseSummary(text);
    if (this.testOutput?.holds(text, stamp ? this.stepTo(timeMs) : undefined, summary !== undefined))
      return this.message?.add(text, logLine);
    const failedGoal = CHECK_FAILED.exec(text)?.[1];
    if (stamp || summary || text === 'Counters:') this.endMessage();
    if (stamp) {
      this.message = this.startMessage(stamp[4]!, text.slice(stamp[0].length), logLine, this.advanceClock(timeMs));
    } else if (summary) {
      this.results.addSummary(summary, { severity: 'error', message: text, logLine });
      this.running.clear();
    } else if (failedGoal) this.failCheck(failedGoal, text, logLine);
    else if (/^(?:\^C)?Interrupted by user/.test(text)) this.isInterrupted = true;
    else if (text === 'Counters:') this.message = this.readCounters();
    else if (WOULD_CHANGE.test(text) && !this.testOutput) this.readChange(text, logLine);
    else if (this.message) this.message.add(text, logLine);
    else if (!this.clock) this.build.run({ command: COMMAND.exec(text)?.[1] });
    else if (text === 'Traceback (most recent call last):') this.hasProgramError = true;
  }

  finish(): void {
    this.isInterrupted ||= this.testOutput?.isInReport ?? false;
    this.endMessage();
    const results = this.results.writeTo(this.build);
    for (const { kind, label } of results) if (kind === 'test') this.output.collector(TestAddresses).add(label);
    const hasFailed = this.hasError || results.some(({ outcome }) => outcome === 'failure');
    this.build.run({ outcome: this.outcomeOf(hasFailed, results.length > 0), ...cacheUseOf(this.counters) });
    if (this.warningCount <= MAX_WARNINGS) return;
    this.output.warn(`Of ${countOf(this.warningCount, 'Pants warning')}, the first ${MAX_WARNINGS} are listed.`);
  }

  /** Pants has no closing line. A log in which nothing finished shows no success. */
  private outcomeOf(hasFailed: boolean, hasResults: boolean): BuildOutcome {
    if (hasFailed) return 'failure';
    if (this.isInterrupted || this.running.size > 0) return 'incomplete';
    return (hasResults || this.hasCompleted) && !this.hasProgramError ? 'success' : 'unknown';
  }

  private startMessage(level: string, text: string, logLine: number, elapsedMs: number): Message | undefined {
    const [, event, subject = ''] = /^(Starting|Completed|Canceled): (.*)/.exec(text) ?? [];
    if (event) this.track(event, subject);
    const result = event === 'Completed' ? parseStreamed(subject) : undefined;
    if (result) {
      const problems = this.results.addStreamed(result, elapsedMs);
      if (result.kind === 'test') this.testOutput = new TestOutput();
      const mayFail = result.outcome === 'failure' || text.endsWith(' made changes.');
      return mayFail ? gather(text, logLine, (problem) => problems.push(problem)) : undefined;
    }
    if (/^Wrote (?!log to |test reports|.*coverage report)/.test(text)) return this.readPackage(text.slice(6));
    if (text === 'Counters:') return this.readCounters();
    if (text.startsWith('Interrupted by user')) this.isInterrupted = true;
    else if (DAEMON_NOISE.test(text)) return undefined;
    else if (level === 'ERROR' || (level === 'WARN' && ++this.warningCount <= MAX_WARNINGS)) {
      this.hasError ||= level === 'ERROR';
      return gather(text, logLine, (problem) => {
        const label = SUBJECT.exec(problem.message)
          ?.slice(1)
          .find((word) => /[/:]/.test(word ?? ''));
        this.build.problem({ ...problem, label, severity: level === 'ERROR' ? 'error' : 'warning' });
      });
    }
    return undefined;
  }

  /** A result's `Completed` line is its `Starting` line with more after a dash. */
  private track(event: string, subject: string): void {
    const name = subject.replace(/^Scheduling: /, '');
    if (event === 'Starting') return void this.running.add(name);
    this.hasCompleted ||= event === 'Completed';
    for (let end = name.length; end > 0 && !this.running.delete(name.slice(0, end));) {
      end = this.running.size > 0 ? name.lastIndexOf(' ', end - 1) : 0;
    }
  }

  private readChange(text: string, logLine: number): void {
    this.endMessage();
    const changes = (this.changes ??= new Excerpt());
    this.message = { add: (line) => changes.add(line) };
    changes.add(text, logLine);
  }

  private failCheck(goal: string, text: string, logLine: number): void {
    this.endMessage();
    const changes = this.changes ?? new Excerpt();
    changes.add(text, logLine);
    this.results.addFailure(goal, changes.toProblem('error'));
    this.changes = undefined;
    this.running.clear();
  }

  private readPackage(path: string): Message {
    const made: Package = { path, images: [], imageId: undefined };
    this.output.collector(Packages).addWritten(this.build, made);
    this.hasCompleted = true;
    return {
      add(text) {
        const image = /^(?:Built docker image:| {2}\*) (\S+)$/.exec(text)?.[1];
        if (image) made.images.push(image);
        made.imageId ??= /^Docker image ID: ([\w:]+)/.exec(text)?.[1];
      },
    };
  }

  private readCounters(): Message {
    return {
      add: (text) => {
        const [, name, count] = /^ {2}(\w+): (\d+)$/.exec(text) ?? [];
        if (name) this.counters.set(name, Number(count));
      },
    };
  }

  private endMessage(): void {
    this.message?.end?.();
    this.message = this.testOutput = undefined;
  }

  /** The time since Pants' own last line. Times have no date, so a large step back means that midnight has passed. */
  private stepTo(timeMs: number): number {
    const lastMs = this.clock?.lastMs ?? timeMs;
    const stepMs = timeMs - lastMs;
    return stepMs + (stepMs < -DAY_MS / 2 ? DAY_MS : stepMs > DAY_MS - HOUR_MS ? -DAY_MS : 0);
  }

  private advanceClock(timeMs: number): number {
    const elapsedMs = this.clock?.elapsedMs ?? 0;
    const stepMs = this.stepTo(timeMs);
    this.clock = { lastMs: timeMs, elapsedMs: elapsedMs + stepMs };
    return this.clock.elapsedMs;
  }
}

function gather(title: string, logLine: number, report: (problem: ProblemRecord) => void): Message {
  const excerpt = new Excerpt(title, logLine);
  return { add: (text, line) => excerpt.add(text, line), end: () => report(excerpt.toProblem('error')) };
}
