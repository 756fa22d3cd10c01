/** Make's `***` lines: which are root causes, and which only pass a failure up. */
import type { BuildOutcome } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink } from '../format';
import { pathFromTop } from '../reading/build-paths';
import type { CompileLog } from '../reading/compile-log';

export interface StarredLine {
  text: string;
  /** What follows the stars. */
  reason: string;
  logLine: number;
  depth: number;
  /** Undefined where it is not certain. */
  folder: string | undefined;
}

/** Before 4.2 there is only the target between the brackets. */
const FAILED_RECIPE = /^\[(?:(?:(.+?):\d+|<builtin>): )?(.+)\] (.+)$/;
const NO_RULE = /^No rule to make target [`']([^']+)'(?:, needed by [`']([^']+)')?/;
const ASIDE = /^(?:\[[^\]]*\] )?(?:Deleting|Waiting for unfinished|Archive member)|^Warning/;
const INTERRUPTION = /^(?:Interrupt|Terminated|Hangup|Quit)/;
/** A make's own lines are short. This bounds the backtracking over brackets. */
const MAX_REASON_LENGTH = 1000;

export class Failures {
  private readonly causes: { label: string; folder: string | undefined; makefile: string | undefined }[] = [];
  private deepest = -1;
  private lastDepth = -1;
  private isInterrupted = false;
  private isStopped = false;

  constructor(
    private readonly build: BuildSink,
    private readonly log: CompileLog,
  ) {}

  get outcome(): BuildOutcome | undefined {
    if (this.causes.length > 0) return 'failure';
    if (this.isInterrupted) return 'incomplete';
    return this.isStopped ? 'failure' : undefined;
  }

  take(line: StarredLine): void {
    const { text, depth, folder, logLine } = line;
    const reason = line.reason.slice(0, MAX_REASON_LENGTH);
    if (ASIDE.test(reason)) return;
    const [, makefile, target, status = ''] = FAILED_RECIPE.exec(reason) ?? [];
    const [, missing, needer] = NO_RULE.exec(reason) ?? [];
    const label = target ?? needer ?? missing;
    if (label === undefined) return this.stop(line);
    const output = this.log.takeRecent();
    if (INTERRUPTION.test(status)) {
      this.isInterrupted = true;
      this.build.step({ label, outcome: 'incomplete' });
    } else if (target !== undefined && this.isPassedUp(depth, target, status)) {
      this.build.step({ label, outcome: 'blocked' });
    } else {
      this.causes.push({ label, folder, makefile });
      this.log.addFailure({ label, folder, logLine, message: text, context: missing ? [text] : [...output, text] });
    }
    this.passedThrough(depth);
  }

  /** Make stopped without a failed recipe, for example on an error in a makefile. */
  stop({ text, logLine, depth }: Omit<StarredLine, 'reason' | 'folder'>, file?: string, line?: number): void {
    this.isStopped = true;
    this.build.problem({ severity: 'error', message: text, logLine, file, line });
    this.passedThrough(depth);
  }

  finish(top: string): void {
    for (const { label, folder, makefile } of this.causes) {
      this.build.step({ label, outcome: 'failure', rerun: rerunOf(label, folder, makefile, top) });
    }
  }

  private passedThrough(depth: number): void {
    this.deepest = Math.max(this.deepest, depth);
    this.lastDepth = depth;
  }

  /** A failed sub-make exits with 2. Under -j or -k, a parent's own compile may also fail after a child has. */
  private isPassedUp(depth: number, target: string, status: string): boolean {
    if (this.deepest <= depth) return false;
    if (status === 'Error 2' || target.endsWith('-recursive')) return true;
    return this.lastDepth > depth && !/\.(?:l?o|obj)$/.test(target);
  }
}

function rerunOf(
  label: string,
  folder: string | undefined,
  makefile: string | undefined,
  top: string,
): string | undefined {
  // CMake's sub-makes all run in the top folder, each with a makefile of its own.
  if (makefile?.endsWith('/build.make')) return shellCommand('make', '-f', makefile, label);
  if (folder === undefined) return undefined;
  const fromTop = pathFromTop(top, folder, '.');
  return shellCommand('make', ...(fromTop === '.' ? [] : ['-C', fromTop]), label);
}
