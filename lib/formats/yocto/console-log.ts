/**
 * `bitbake IMAGE 2>&1 | tee console.log`, a recording of a terminal, or `tmp/log/cooker/MACHINE/STAMP.log`, in the
 * wording of 1.7 and later. Lines carry no times: buildstats has those.
 */
import type { BuildOutcome } from '@/lib/model/build-records';
import type { BuildSink, Format, Line } from '../format';
import { LogProblems } from './log-problems';
import { LogTasks } from './log-tasks';
import { RecipeNames } from './recipe-names';
import { isSetscene, Runs } from './runs';

const OPENING = String.raw`BB_VERSION +=\s"|NOTE: Resolving any missing task queue|Loading cache(?:\.\.\.|: +\d+%)|Parsing recipes(?:\.\.\.|: +\d+%)`;
/** Errors that no other tool prints, among them those that stop BitBake while it reads its configuration. */
const OWN_ERROR = `ERROR: +(?:${[
  String.raw`Nothing R?PROVIDES '|ParseError (?:at|in) |Task \(\S+\.bb:do_|\S+-r\d[\d.]* do_\w+: `,
  String.raw`OE-core's config sanity checker|The following required tools \(as specified by HOSTTOOLS\)`,
  String.raw`Layer '?[\w.+-]+'? (?:is not compatible with the core layer|depends on )|No core layer found`,
  String.raw`The following layer directories do not exist|The BBPATH variable is not set|The bblayers\.conf file`,
  String.raw`Unable to (?:(?:start|connect to) bitbake server|parse \S+\.(?:conf|bb|bbclass|inc)\b)|ExpansionError during parsing`,
  String.raw`No recipes (?:in default )?available for|Found duplicated BBFILE_COLLECTIONS|No multiconfig named|Multiconfig (?:name|dependency) `,
  String.raw`Variable \S+ (?:file: \S+ line: \d+ )?contains an operation using the old override syntax|Only one copy of bitbake`,
].join('|')})`;
const STARTS = String.raw`${OPENING}|NOTE: (?:recipe \S+: task do_|Starting bitbake server|Running (?:setscene )?task \d+ of )|${OWN_ERROR}`;
const ERROR_COUNT = String.raw`Summary: There w(?:as|ere) \d+ ERROR messages?(?: shown)?, returning a non-zero exit code`;
const ENDS = `NOTE: Tasks Summary: |${ERROR_COUNT}`;
const SIGNATURE = new RegExp(`^(?:${STARTS}|${ENDS})`, 'm');
const AT_WORK = new RegExp(`^(?:${STARTS})`);
const COUNTS_ERRORS = new RegExp(`^${ERROR_COUNT}`);
/** Documents and scripts quote such lines. */
const NOT_A_LOG = /\.(?:md|rst|adoc|html?|xml|json|py|sh|ts|js|bbclass|conf|patch)$/;

const PROGRESS =
  /^(?:(?:Currently +\d+|No currently) running tasks|Setscene tasks: \d|Waiting for \d+ running tasks|\d+: \S+ do_\S+ .*\(pid \d+\))/;
/** Piped, a progress message has no line end, and the next message continues on the same line. */
const GLUED_PROGRESS = /^(?:[A-Z][\w -]{1,60}\.\.\.){1,100}(?=NOTE: |WARNING: |ERROR: |Sstate summary)/;
const STATUS =
  /^(?:NOTE: |DEBUG: |Summary: |Build Configuration|Loaded \d+ entries|Parsing of \d+ |Sstate summary|(?:Loading|Parsing|Initialising|Checking|Removing) [\w -]+(?:\.\.\.|: +\d+%)|done\.$)/;
const ANNOUNCED = /^NOTE: Running (?:setscene )?task \d+ of \d+ \((?:ID: \d+, )?(.+\.bb)(?::|, )(do_[^\s)]+)\)/;
const TASK_EVENT = /^NOTE: (?:recipe|package) (\S+): task (do_[^\s:]+): (Started|Succeeded|Failed)/;
const TASK_FAILED = /^(?:ERROR: Task|WARNING: Setscene task) (?:\d+ )?\((.+\.bb)(?::|, )(do_[^\s)]+)\) failed/;
const MESSAGE = /^(ERROR|WARNING): (?:((?:mc|multiconfig):[^\s:]+:)?((?=\S+-\S)\S+) (do_[^\s:]+): )?/;
const INTERRUPTED = /^(?:(?:Second )?Keyboard Interrupt|Execution was interrupted|WARNING: Exiting due to interrupt)/;

export const yoctoLog: Format = {
  id: 'yocto-log',
  title: 'BitBake console or cooker log',
  command: 'bitbake IMAGE 2>&1 | tee console.log',
  gives: ['builds'],
  versionsTried: '1.7, 2.4, 2.6, 5.0',
  looseness: 1,
  console: { starts: AT_WORK, ends: new RegExp(`^(?:${ENDS})`) },
  // `bitbake -e` starts as a build does, and goes on to print the whole environment.
  detect: ({ name, head }) => !NOT_A_LOG.test(name) && SIGNATURE.test(head) && !/^# INCLUDE HISTORY:/m.test(head),

  async parse(input, output) {
    const sink = output.build('yocto', { role: 'log' });
    const reader = new LogReader(sink, new LogTasks(output.collector(RecipeNames)));
    for await (const lines of input.lines()) for (const line of lines) reader.read(line);
    sink.run({ outcome: reader.outcome });
    output.collector(Runs).add(() => ({ sink, tasks: reader.tasks.all, problems: reader.problems.finish() }));
  },
};

class LogReader {
  readonly problems = new LogProblems();
  private hasSummary = false;
  private isInterrupted = false;
  /** Before and after a run, `ERROR: ` may be from pip or a CI runner. */
  private isRunning = false;
  private countsErrors = false;
  private readonly cache = { cacheHits: 0, cacheLookups: 0 };

  constructor(
    private readonly sink: BuildSink,
    readonly tasks: LogTasks,
  ) {}

  /** Any error makes BitBake exit with a failure, even where its summary says "all succeeded". */
  get outcome(): BuildOutcome {
    if (this.problems.hasError || this.hasFailedTask || this.countsErrors) return 'failure';
    return this.hasSummary && !this.isInterrupted ? 'success' : 'incomplete';
  }

  private get hasFailedTask(): boolean {
    return this.tasks.all.some(({ outcome, task }) => outcome === 'failure' && !isSetscene(task));
  }

  read(line: Line): void {
    // A terminal redraws these many times a second.
    if (PROGRESS.test(line.text)) return this.problems.close();
    const logLine = this.sink.log(line.styled);
    const text = line.text.replace(GLUED_PROGRESS, '');
    const isInterruption = INTERRUPTED.test(text);
    this.isInterrupted ||= isInterruption;
    if (!this.isRunning && AT_WORK.test(line.text)) {
      this.isRunning = true;
      // A BitBake startup error may span several lines, of which only a later one is recognised.
      this.problems.settleDoubts(text.startsWith('ERROR: '));
    }
    if (COUNTS_ERRORS.test(text)) {
      this.countsErrors = true;
      this.isRunning = false;
      this.problems.settleDoubts(true);
    }
    const message = MESSAGE.exec(text);
    if (message) this.readMessage(text, message, logLine);
    else if (isInterruption || STATUS.test(text)) {
      this.problems.close();
      this.readStatus(text);
    } else if (text.startsWith('BB_VERSION ')) this.sink.run({ toolVersion: /"(.+)"/.exec(text)?.[1] });
    else this.problems.continueWith(text);
  }

  private readMessage(text: string, [, level, config, fullName, task]: RegExpExecArray, logLine: number): void {
    const failed = TASK_FAILED.exec(text);
    const named = task === undefined ? undefined : this.tasks.named({ config, fullName, task }, level === 'ERROR');
    this.problems.add(
      level === 'ERROR' ? 'error' : 'warning',
      text,
      logLine,
      failed ? this.tasks.fail(failed[1]!, failed[2]!) : named,
      !this.isRunning,
    );
    if (failed) this.problems.close();
  }

  private readStatus(text: string): void {
    const [, fullName, task, event] = TASK_EVENT.exec(text) ?? [];
    const announced = ANNOUNCED.exec(text);
    if (event === 'Started') this.tasks.start(fullName!, task!);
    else if (event) this.tasks.end(fullName!, task!, event === 'Failed' ? 'failure' : 'success');
    else if (announced) this.tasks.announce(announced[1]!, announced[2]!);
    else if (text.startsWith('NOTE: Tasks Summary: ')) {
      this.hasSummary = true;
      this.isRunning = false;
      this.countsErrors ||= / and [1-9]\d* failed/.test(text);
    }
    // A script may run BitBake several times into one log, and then the last run has to reach its end too.
    else if (/^(?:Build Configuration|Loading cache)/.test(text)) this.hasSummary = false;
    else this.readCacheSummary(text);
  }

  private readCacheSummary(text: string): void {
    const [, wanted, missed] = /^(?:NOTE: )?Sstate summary: Wanted (\d{1,9}) .*Missed (\d{1,9})/.exec(text) ?? [];
    if (wanted === undefined) return;
    this.cache.cacheLookups += Number(wanted);
    this.cache.cacheHits += Number(wanted) - Number(missed);
    this.sink.run(this.cache);
  }
}
