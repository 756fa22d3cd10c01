/** Gathers a log's errors and warnings. All messages about one failed task become one problem. */
import { findSourcePosition } from '../reading/diagnostics';
import { TaskExcerpt } from './task-excerpt';
import type { TaskName, TaskProblem } from './runs';

interface Draft {
  severity: TaskProblem['severity'];
  of: TaskName | undefined;
  logLine: number;
  logFile?: string;
  excerpt: TaskExcerpt;
  /** The message was printed outside a run, and nothing has shown yet that it is BitBake's. */
  isInDoubt: boolean;
}

/** `/RECIPE/VERSION/temp/log.TASK.PID` */
const LOG_FILE = /\/[^\s/]+\/[^\s/]+\/temp\/log\.do_[\w-]+\.\d+/;
/** Tasks that fail together interleave their messages, but never by more than this. */
const RECENT_ERRORS = 200;

export class LogProblems {
  private drafts: Draft[] = [];
  private errors: Draft[] = [];
  /** The problem that a line with no prefix belongs to. */
  private current: Draft | undefined;

  get hasError(): boolean {
    return this.errors.some(({ isInDoubt }) => !isInDoubt);
  }

  add(
    severity: Draft['severity'],
    text: string,
    logLine: number,
    of: TaskName | undefined,
    isOutsideRun: boolean,
  ): void {
    const earlier = severity === 'error' ? this.errorToContinue(text, of) : undefined;
    this.current = earlier ?? {
      severity,
      of,
      logLine,
      excerpt: new TaskExcerpt(),
      isInDoubt: isOutsideRun && severity === 'error',
    };
    if (!earlier) this.drafts.push(this.current);
    if (!earlier && severity === 'error') this.errors.push(this.current);
    if (of) this.current.of = of;
    this.current.logFile ??= LOG_FILE.exec(text)?.[0];
    this.current.excerpt.add(text);
  }

  /** A traceback has blank lines in it, so only a warning ends at one. */
  continueWith(text: string): void {
    if (text.trim() === '' && this.current?.severity === 'warning') this.close();
    this.current?.excerpt.add(text);
  }

  close(): void {
    this.current = undefined;
  }

  settleDoubts(areOwn: boolean): void {
    for (const error of this.errors) error.isInDoubt &&= !areOwn;
    this.drafts = this.drafts.filter(({ isInDoubt }) => !isInDoubt);
    this.errors = this.errors.filter(({ isInDoubt }) => !isInDoubt);
  }

  finish(): TaskProblem[] {
    this.settleDoubts(false);
    return this.drafts.map(({ severity, of, logLine, excerpt }) => {
      const lines = excerpt.lines();
      return { severity, of, logLine, message: lines.join('\n').trimEnd(), ...positionIn(lines) };
    });
  }

  private errorToContinue(text: string, of: TaskName | undefined): Draft | undefined {
    const recent = this.errors.slice(-RECENT_ERRORS);
    if (of) {
      const isSame = ({ of: other }: Draft): boolean =>
        other?.task === of.task && (other.fullName ?? other.recipe) === (of.fullName ?? of.recipe);
      // Old releases do not say which task an error belongs to, except in the path of the task's log.
      const isUnclaimed = ({ of: other, logFile }: Draft): boolean =>
        !other && logFile !== undefined && isLogOf(logFile, of);
      return recent.findLast(isSame) ?? recent.findLast(isUnclaimed);
    }
    const logFile = LOG_FILE.exec(text)?.[0];
    if (logFile === undefined) return undefined;
    return recent.findLast((draft) => draft.logFile === logFile || (draft.of && isLogOf(logFile, draft.of)));
  }
}

function isLogOf(logFile: string, { fullName, recipe, task }: TaskName): boolean {
  const [, folder, , , file] = logFile.split('/');
  return file!.startsWith(`log.${task}.`) && (fullName ?? `${recipe}-`).startsWith(`${folder}-`);
}

function positionIn(lines: string[]): Pick<TaskProblem, 'file' | 'line'> | undefined {
  const [, file, line] = /^ERROR: ParseError (?:at|in) (\S+):(\d+)/.exec(lines[0]!) ?? [];
  if (file) return { file, line: Number(line) };
  return findSourcePosition(lines.filter((text) => text.startsWith('| ')).map((text) => text.slice(2)));
}
