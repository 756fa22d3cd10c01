import type { BuildOutcome, StepRecord } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import { CtestResults } from '../cmake/ctest-results';
import type { BuildSink, Line, Output } from '../format';
import { CompileLog } from '../reading/compile-log';
import { parseExplanation } from './explain';

/** The default status, and the usual settings of NINJA_STATUS: `[ 40% 2/5]`, `[2/5 1.2s]`. */
const STATUS = /^\[ *(?:\d+% +)?(\d+)\/(\d+)(?: [^\]]{0,40})?\] (.+)$/;
const EXPLAIN = 'ninja explain: ';
const FAILED = /^FAILED: (?:\[code=-?\d+\] )?(\S.*)$/;
/** How CMake, Meson and GN name the output in a description. As a label, it joins the step to its timing and target. */
const DESCRIBED_OUTPUT = [
  /^(?:Building|Compiling) \S+ object (.+)$/,
  /^Linking (?:\S+ (?:executable|(?:static|shared) (?:library|module))|(?:static )?target) (.+)$/,
  /^(?:Generating|Creating (?:library|executable) symlink) ([^\s,]+[./][^\s,]+)/,
  /^(?:CC|CXX|AR|ASM|LINK|SOLINK|STAMP) (?:\.\/)?(\S+)$/,
];
/** These steps use the console directly, so they are announced as they start and not as they end. */
const CONSOLE_STEP = /^(?:Install the project|Installing files|Running (?:all )?tests)/;

export class ConsoleReader {
  private readonly build: BuildSink;
  private readonly log: CompileLog;
  private readonly ctestResults: CtestResults;
  private readonly folderOption: string[] = [];
  /** The latest step, which a `FAILED:` line may still follow. */
  private step: StepRecord | undefined;
  private failure: { message: string; logLine: number } | undefined;
  private progress: BuildOutcome = 'unknown';
  private hasFailed = false;

  constructor(output: Output) {
    this.build = output.build('ninja', { role: 'log' });
    this.log = new CompileLog(this.build, output);
    this.ctestResults = new CtestResults(this.build);
  }

  take(line: Line): void {
    const { text, styled } = line;
    const status = STATUS.exec(text);
    // A test that is run as a step may print "FAILED: " too, but not with ninja's trailing space.
    const failed = text.endsWith(' ') || !this.failure ? FAILED.exec(text) : null;
    if (status) {
      this.build.log(styled);
      this.takeStatus(Number(status[1]), Number(status[2]), status[3]!);
    } else if (failed) this.takeFailed(failed[1]!.trim(), text.trim(), this.build.log(styled));
    else if (text.startsWith(EXPLAIN)) this.takeExplanation(line);
    else if (text.startsWith('ninja: ')) this.takeOwn(text, this.build.log(styled));
    else this.ctestResults.take(text, this.log.addOutput(line, { label: this.step?.label }));
  }

  finish(): void {
    this.closeStep();
    this.ctestResults.finish();
    this.log.finish();
    this.build.run({ outcome: this.hasFailed ? 'failure' : (this.ctestResults.outcome ?? this.progress) });
  }

  private takeExplanation({ text, styled }: Line): void {
    this.build.log(styled);
    const explanation = parseExplanation(text.slice(EXPLAIN.length));
    if (explanation) this.build.explanation(explanation);
  }

  private takeStatus(finished: number, total: number, description: string): void {
    this.closeStep();
    const isRunning = finished < total && CONSOLE_STEP.test(description);
    this.step = { label: labelOf(description), outcome: isRunning || finished === 0 ? 'unknown' : 'success' };
    if (isRunning && finished === total - 1) this.progress = 'unknown';
    else this.progress = finished >= total ? 'success' : 'incomplete';
  }

  private takeFailed(outputs: string, message: string, logLine: number): void {
    if (this.failure) this.closeStep();
    // Spaces separate the outputs, but may also be inside a name that the description gave in full.
    const described = this.step?.label;
    const label = described && `${outputs} `.startsWith(`${described} `) ? described : outputs.split(' ')[0]!;
    this.step = { label, outcome: 'failure', rerun: shellCommand('ninja', ...this.folderOption, label) };
    this.failure = { message, logLine };
    this.hasFailed = true;
  }

  private takeOwn(text: string, logLine: number): void {
    this.closeStep();
    const folder = /^ninja: Entering directory [`'](.+)'$/.exec(text)?.[1];
    if (folder && this.progress === 'unknown') this.folderOption.splice(0, 2, '-C', folder);
    else if (text.startsWith('ninja: no work to do')) this.progress = 'success';
    else if (text.startsWith('ninja: build stopped: interrupted')) this.progress = 'incomplete';
    else if (text.startsWith('ninja: warning:')) this.build.problem({ severity: 'warning', message: text, logLine });
    else if (/^ninja: (?:error|fatal|build stopped):/.test(text)) {
      const [, file, line] = /^ninja: error: (\S+\.ninja):(\d{1,9}):/.exec(text) ?? [];
      const position = file ? { file, line: Number(line) } : {};
      if (!this.hasFailed) this.build.problem({ severity: 'error', message: text, logLine, ...position });
      this.hasFailed = true;
    }
  }

  private closeStep(): void {
    const { step, failure } = this;
    const output = this.log.takeRecent();
    if (step) this.build.step(step);
    if (step && failure) this.log.addFailure({ ...failure, label: step.label, context: [failure.message, ...output] });
    this.step = this.failure = undefined;
  }
}

function labelOf(description: string): string {
  for (const pattern of DESCRIBED_OUTPUT) {
    const output = pattern.exec(description)?.[1];
    if (output) return output.replaceAll('\\', '/');
  }
  return description;
}
