import type { BuildOutcome } from '@/lib/model/build-records';
import { CtestResults } from '../cmake/ctest-results';
import type { BuildSink, Line, Output } from '../format';
import { pathFromTop } from '../reading/build-paths';
import { CompileLog } from '../reading/compile-log';
import { AutomakeTests } from './automake-tests';
import { Failures } from './failures';
import { Folders } from './folders';
import { Installs } from './installs';

/** `make`, `gmake` or `mingw32-make.exe`, with the depth of a sub-make. */
export const SPEAKER = String.raw`(?:[\w-]{0,20}make)(?:\.exe)?(?:\[(\d{1,4})\])?: `;
const OWN_LINE = new RegExp(`^${SPEAKER}(.*)$`);
const FOLDER_CHANGE = /^(Entering|Leaving) directory [`'‘](.*)['’]$/;
const MAKEFILE_FAULT = /^([^\s:]+):(\d{1,9}): \*\*\* /;
const NOTHING_TO_DO = /^Nothing to be done for |' is up to date\.$/;

export class MakeLogReader {
  private readonly build: BuildSink;
  private readonly log: CompileLog;
  private readonly failures: Failures;
  private readonly automakeTests: AutomakeTests;
  private readonly ctestResults: CtestResults;
  private readonly folders = new Folders();
  private readonly installs = new Installs();
  /** True if the last line is one that ends a finished build. */
  private hasLastWord = false;

  constructor(private readonly output: Output) {
    this.build = output.build('make', { role: 'log' });
    this.log = new CompileLog(this.build, output);
    this.failures = new Failures(this.build, this.log);
    this.automakeTests = new AutomakeTests(this.build);
    this.ctestResults = new CtestResults(this.build);
  }

  take(line: Line): void {
    const own = OWN_LINE.exec(line.text);
    // "make: cc: No such file or directory" is all that a step whose program is missing prints.
    if (!own || /^\S+: (?:No such file|Command not found|Permission denied)/.test(own[2]!)) this.takeOutput(line);
    else this.takeOwn(line.text, own[2]!, Number(own[1] ?? 0), this.build.log(line.styled));
  }

  finish(): void {
    const { top } = this.folders;
    this.ctestResults.finish();
    this.failures.finish(top);
    this.log.finish(top);
    this.installs.finish(this.build, top);
    const outcome = this.outcome();
    this.build.run({ outcome });
    if (outcome === 'unknown') {
      this.output.warn('Make prints no closing line, so the log does not say how the build ended. Run make with -w.');
    }
  }

  private outcome(): BuildOutcome {
    const { failures, folders, ctestResults } = this;
    if (failures.outcome) return failures.outcome;
    if (ctestResults.outcome && ctestResults.outcome !== 'success') return ctestResults.outcome;
    if (folders.isAnyOpen) return 'incomplete';
    return folders.hasEntered || this.hasLastWord ? 'success' : 'unknown';
  }

  private takeOwn(text: string, message: string, depth: number, logLine: number): void {
    const [, direction, path = ''] = FOLDER_CHANGE.exec(message) ?? [];
    const notRemade = /^Target [`'](.+)' not remade because of errors/.exec(message)?.[1];
    this.hasLastWord = depth === 0 && NOTHING_TO_DO.test(message);
    if (direction === 'Entering') {
      this.folders.enter(depth, path);
      this.log.takeRecent();
    } else if (direction) this.folders.leave(depth, path);
    else if (message.startsWith('*** ')) {
      this.failures.take({ text, reason: message.slice(4), logLine, depth, folder: this.folders.at(depth) });
    } else if (notRemade) this.build.step({ label: notRemade, outcome: 'blocked' });
    else if (message.startsWith('stopped in ')) this.failures.stop({ text, logLine, depth });
    else if (/^(?:[Ww]arning:|Circular )| \(ignored\)$/.test(message)) {
      this.build.problem({ severity: 'warning', message: text, logLine });
    }
  }

  private takeOutput(line: Line): void {
    const { text } = line;
    const { current: folder, top, depth } = this.folders;
    const logLine = this.log.addOutput(line, { folder });
    const fault = MAKEFILE_FAULT.exec(text);
    if (fault) this.failures.stop({ text, logLine, depth }, pathFromTop(top, folder, fault[1]!), Number(fault[2]));
    const builtTarget = /^\[ *\d+%\] Built target (\S+)$/.exec(text)?.[1];
    if (builtTarget) this.build.step({ label: builtTarget, outcome: 'success' });
    if (text !== '') this.hasLastWord = text.startsWith('[100%] Built target ');
    this.folders.takeOutput(text);
    this.installs.take(text, folder);
    this.automakeTests.take(text, logLine);
    this.ctestResults.take(text, logLine);
  }
}
