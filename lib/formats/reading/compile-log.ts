/** Stores the log of a tool that runs compilers, and ties their messages to the steps that failed. */
import { increment } from '@/lib/collections/collections';
import type { ProblemRecord } from '@/lib/model/build-records';
import { baseNameOf } from '@/lib/text/paths';
import { formatCount } from '@/lib/text/wording';
import type { BuildSink, Line, Output, Probe } from '../format';
import { pathFromTop } from './build-paths';
import { CompilerMessages, type CompilerMessage } from './compiler-messages';
import { findSourcePosition } from './diagnostics';

/** What the build tool knows of where a line comes from. */
interface Origin {
  folder?: string;
  label?: string;
}

export interface Failure extends Origin {
  label: string;
  logLine: number;
  /** The build tool's own line. */
  message: string;
  /** That line among the step's output, shown where no compiler message explains the failure. */
  context: string[];
}

/** Per severity. Nobody reads more, and the log has them all. */
const MAX_MESSAGES = 1000;
/** A command line may be megabytes long; a message is not. */
const MAX_LINE_LENGTH = 2000;
const RECENT_LINES = 12;
const SOURCE_NAME =
  /\.(?:md|rst|adoc|html?|[cm]?[jt]sx?|py|rb|go|rs|java|[ch](?:pp)?|cc|sh|mk|cmake|ya?ml|patch|diff)$/i;
/** configure and CMake keep the output of their trial builds, many of which are meant to fail. `bitbake -e` prints scripts. */
const TRIAL_BUILDS =
  /^(?:This file contains any messages produced by compilers|\s{0,20}Run Build Command|# INCLUDE HISTORY:)/m;

/** False for files that only quote a build's output. */
export function mayBeBuildLog({ name, head }: Probe): boolean {
  return !SOURCE_NAME.test(name) && !TRIAL_BUILDS.test(head);
}

export class CompileLog {
  private readonly reader = new CompilerMessages();
  private readonly messages: { message: CompilerMessage; origin: Origin }[] = [];
  private readonly counts = new Map<ProblemRecord['severity'], number>();
  private readonly failures: Failure[] = [];
  private recent: string[] = [];

  constructor(
    private readonly build: BuildSink,
    private readonly output: Output,
  ) {}

  /** Stores a line that a step printed, and returns its number. */
  addOutput({ text, styled }: Line, origin: Origin = {}): number {
    const logLine = this.build.log(styled);
    const start = text.slice(0, MAX_LINE_LENGTH);
    if (start !== '' && this.recent.push(start) > RECENT_LINES) this.recent.shift();
    const message = this.reader.take(start, logLine);
    if (message) {
      increment(this.counts, message.severity);
      if (this.counts.get(message.severity)! <= MAX_MESSAGES) this.messages.push({ message, origin });
    }
    return logLine;
  }

  /** The last lines of output since the previous call. */
  takeRecent(): string[] {
    const { recent } = this;
    this.recent = [];
    return recent;
  }

  addFailure(failure: Failure): void {
    this.failures.push(failure);
  }

  /** Files are given relative to `top`, where it is known. */
  finish(top = ''): void {
    const explained = new Set<Failure | undefined>();
    const report = (problem: ProblemRecord, folder = ''): void =>
      this.build.problem({ ...problem, file: problem.file && pathFromTop(top, folder, problem.file) });
    for (const { message, origin } of this.messages) {
      const { severity, lines, file, line, logLine } = message;
      const failure = severity === 'error' ? this.failureBehind(message, origin) : undefined;
      explained.add(failure);
      const label = origin.label ?? failure?.label;
      report({ severity, message: lines.join('\n'), label, file, line, logLine }, failure?.folder ?? origin.folder);
    }
    for (const failure of this.failures) {
      const { label, logLine, folder } = failure;
      const lines = explained.has(failure) ? [failure.message] : failure.context;
      report({ severity: 'error', message: lines.join('\n'), label, logLine, ...findSourcePosition(lines) }, folder);
    }
    for (const [severity, count] of this.counts) {
      if (count <= MAX_MESSAGES) continue;
      this.output.warn(
        `The first ${formatCount(MAX_MESSAGES)} of ${formatCount(count)} ${severity}s are listed. The log has them all.`,
      );
    }
  }

  /**
   * In a parallel build the next failure may not belong to this message, so a failure named after its source is
   * preferred.
   */
  private failureBehind({ unit, logLine }: CompilerMessage, origin: Origin): Failure | undefined {
    if (origin.label !== undefined) return this.failures.find(({ label }) => label === origin.label);
    const later = this.failures.filter((failure) => failure.logLine > logLine);
    if (unit === undefined) return later[0];
    const stem = stemOf(unit);
    // Automake puts the program's name before an object's: `view-main.o`.
    return later.find(({ label }) => `-${stemOf(label)}`.endsWith(`-${stem}`)) ?? later[0];
  }
}

function stemOf(path: string): string {
  return baseNameOf(path).split('.')[0]!;
}
