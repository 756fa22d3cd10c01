/** Gradle's console log, as `--console=plain` and CI give it. A task is a step, and has no time. */
import { getOrCreate } from '@/lib/collections/collections';
import type { ProblemRecord, StepRecord } from '@/lib/model/build-records';
import type { BuildSink, Format, Line } from '../format';
import { CompilerMessages, type CompilerMessage } from '../reading/compiler-messages';
import { Excerpt } from '../reading/excerpt';
import { isQuoted } from '../reading/quoted';
import { ReportReader } from './dependency-report';

const TASK = /^> Task (:\S+)(?: ([A-Z-]+))?\s*$/;
const END = /^BUILD (SUCCESSFUL|FAILED) in (\d.*)/;
const SIGN =
  /^(?:> Task :\S|> Configure project :|Starting a Gradle Daemon|FAILURE: Build (?:failed with an exception|completed with \d)|BUILD (?:SUCCESSFUL|FAILED) in \d)/m;
const TEST = /^(\S.*? > .+) (FAILED|PASSED|SKIPPED)$/;
const KOTLIN_MESSAGE = /^([ew]): (?:file:\/\/)?(.+?\.kts?)(?::|: \()(\d{1,9})[:,]/;
const MS_PER_UNIT: Record<string, number> = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

const OUTCOMES = new Map<string | undefined, Pick<StepRecord, 'outcome' | 'cached'>>([
  ['UP-TO-DATE', { outcome: 'success', cached: true }],
  ['FROM-CACHE', { outcome: 'success', cached: true }],
  ['NO-SOURCE', { outcome: 'skipped' }],
  ['SKIPPED', { outcome: 'skipped' }],
  ['FAILED', { outcome: 'failure', cached: false }],
]);

export const gradleLog: Format = {
  id: 'gradle-log',
  title: 'Console log',
  command: './gradlew build --console=plain > build.log 2>&1',
  gives: ['builds'],
  versionsTried: '7 to 9',
  looseness: 1,
  console: { starts: /^(?:> Task :\S|> Configure project :|Starting a Gradle Daemon)/, ends: END },
  detect({ name, head }) {
    const index = head.search(SIGN);
    return index >= 0 && !isQuoted(head, index) && !/\.(?:md|adoc|rst|groovy|java|kt)$/.test(name);
  },

  async parse(input, output) {
    const reader = new LogReader(output.build('gradle', { role: 'log' }));
    // A report inside a build log may cover only one project, so it adds to the graph and does not replace it.
    const report = new ReportReader(output, input.name, 'log');
    for await (const lines of input.lines()) {
      for (const line of lines) {
        reader.take(line);
        report.take(line);
      }
    }
    reader.finish();
    report.finish();
  },
};

/** All builds in one log are merged into one, which fails if any of them fails. */
class LogReader {
  private readonly steps = new Map<string, StepRecord>();
  private readonly compiler = new CompilerMessages();
  private readonly messages: [task: string | undefined, message: CompilerMessage][] = [];
  private readonly failures: { task: string | undefined; excerpt: Excerpt }[] = [];
  /** The text being read: a failed test's cause, which is indented, or the "What went wrong" section. */
  private open: { excerpt: Excerpt; isTest: boolean } | undefined;
  private task: string | undefined;
  private durationMs: number | undefined;
  private isClosed = false;
  private hasFailed = false;

  constructor(private readonly build: BuildSink) {}

  take({ text, styled }: Line): void {
    const logLine = this.build.log(styled);
    const task = TASK.exec(text);
    const end = END.exec(text);
    if (task ?? end ?? (this.open?.isTest ? !text.startsWith('    ') : /^(?:\* [A-Z]|={20})/.test(text)))
      this.open = undefined;
    if (task) {
      this.isClosed = false;
      this.takeTask((this.task = task[1]!), task[2]);
    } else if (end) this.takeEnd(end[1] === 'FAILED', end[2]!);
    else if (this.open) this.open.excerpt.add(text, logLine);
    else if (text === '* What went wrong:') this.openFailure(undefined, false);
    else if (/^FAILURE: Build /.test(text)) this.hasFailed = true;
    else this.takeOutput(text, logLine);
  }

  finish(): void {
    const { build, steps } = this;
    for (const [label, { lines, severity, file, line, logLine }] of this.messages)
      build.problem({ severity, message: lines.join('\n'), label, file, line, logLine });
    for (const { task, excerpt } of this.failures) {
      const { message, logLine } = excerpt;
      const failed = /^Execution failed for task '(:[^']+)'/.exec(message)?.[1];
      if (failed) this.takeTask(failed, 'FAILED');
      const label = task ?? failed;
      // A test that passed when it was tried again did not fail its task.
      const isRetried = task !== undefined && this.isClosed && steps.get(task)!.outcome !== 'failure';
      const problem: ProblemRecord = { severity: isRetried ? 'warning' : 'error', message, label, logLine };
      if (message !== '') build.problem(problem);
    }
    for (const step of steps.values()) {
      const rerun = step.outcome === 'failure' ? `./gradlew ${step.label}` : undefined;
      build.step({ ...step, rerun });
    }
    const outcome = this.hasFailed ? 'failure' : this.isClosed ? 'success' : 'incomplete';
    build.run({ outcome, durationMs: this.isClosed ? this.durationMs : undefined });
  }

  /** A header is repeated when a task's output continues, and only the last may have its outcome. */
  private takeTask(label: string, word: string | undefined): void {
    const step = getOrCreate(this.steps, label, (): StepRecord => ({
      label,
      kind: label.split(':').at(-1),
      outcome: 'incomplete',
    }));
    // A task that ran in an earlier build of the log does not count as cached when a later build finds it up to date.
    if (step.outcome === 'incomplete' || word === 'FAILED') Object.assign(step, OUTCOMES.get(word));
    this.hasFailed ||= word === 'FAILED';
  }

  private takeEnd(hasFailed: boolean, time: string): void {
    for (const [, count, unit] of time.matchAll(/(\d{1,9})(ms|[hms])/g))
      this.durationMs = (this.durationMs ?? 0) + Number(count) * MS_PER_UNIT[unit!]!;
    for (const step of this.steps.values())
      if (step.outcome === 'incomplete') Object.assign(step, { outcome: 'success', cached: false });
    this.hasFailed ||= hasFailed;
    this.isClosed = true;
    this.task = undefined;
  }

  private takeOutput(text: string, logLine: number): void {
    const { task } = this;
    const [, name, word] = (task !== undefined && TEST.exec(text)) || [];
    if (word !== undefined) {
      this.build.test({
        label: task!,
        name,
        outcome: word === 'FAILED' ? 'failed' : word === 'PASSED' ? 'passed' : 'skipped',
      });
      if (word === 'FAILED') this.openFailure(task, true).add(text, logLine);
      return;
    }
    const [, level, file, line] = KOTLIN_MESSAGE.exec(text) ?? [];
    const message: CompilerMessage | undefined = level
      ? { severity: level === 'e' ? 'error' : 'warning', lines: [text], file, line: Number(line), logLine }
      : this.compiler.take(text, logLine);
    if (message) this.messages.push([task, message]);
  }

  private openFailure(task: string | undefined, isTest: boolean): Excerpt {
    const excerpt = new Excerpt();
    this.failures.push({ task, excerpt });
    this.open = { excerpt, isTest };
    return excerpt;
  }
}
