import { getOrCreate } from '@/lib/collections/collections';
import type { BuildOutcome, StepRecord } from '@/lib/model/build-records';
import { folderOf } from '@/lib/text/paths';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink, Line, Output } from '../format';
import { pathFromTop } from '../reading/build-paths';
import { CompileLog } from '../reading/compile-log';

export const SCONS_SIGN =
  /^scons: (?:Reading SConscript|Building targets|done |\*\*\* |(?:re)?building |Entering directory|`.+' is up to date)|^Command execution time: /m;

const SECONDS = String.raw`(\d{1,9}\.\d+) seconds$`;
const STEP_TIME = new RegExp(`^Command execution time: (.+): ${SECONDS}`);
const TOTAL_TIME = new RegExp(`^Total build time: ${SECONDS}`);
const EXCEPTION = /^[\w.]*(?:Error|Exception)\b.*:/;
const SCRIPT_PLACE = /^ *File "([^"]+)", line (\d{1,9})/;
const INSTALLED = /^Install (?:file|directory): "[^"]+" as "([^"]+)"$/;

export class SconsLogReader {
  private readonly build: BuildSink;
  private readonly log: CompileLog;
  private readonly steps = new Map<string, StepRecord>();
  /** `quiet` is for -Q, which prints no frame. */
  private phase: 'quiet' | 'reading' | 'building' = 'quiet';
  private ending: BuildOutcome | undefined;
  private hasFailed = false;
  private scriptError: { message: string; logLine: number } | undefined;
  private scriptPlace: { file: string; line: number } | undefined;
  /** The step whose reasons are on the next lines. */
  private explained: string | undefined;
  private top = '';

  constructor(output: Output) {
    this.build = output.build('scons', { role: 'log' });
    this.log = new CompileLog(this.build, output);
  }

  get awaitsClosingLine(): boolean {
    return this.phase !== 'quiet' && this.ending === undefined;
  }

  take(line: Line): void {
    const { text, styled } = line;
    const [, label, seconds] = STEP_TIME.exec(text) ?? [];
    if (this.explained !== undefined && text.startsWith('   ')) this.explain(this.explained, text.trim());
    this.explained = undefined;
    if (text.startsWith('scons: ')) this.takeOwn(text, this.build.log(styled));
    else if (label === undefined) this.takeOutput(text, this.log.addOutput(line));
    else {
      this.build.log(styled);
      const step = this.stepOf(label);
      step.durationMs = (step.durationMs ?? 0) + Number(seconds) * 1000;
    }
  }

  finish(): void {
    const { scriptError, scriptPlace, top } = this;
    const isScriptAtFault = scriptError && (scriptPlace || this.phase === 'reading' || this.hasFailed);
    if (isScriptAtFault) {
      const place = scriptPlace && { ...scriptPlace, file: pathFromTop(top, '', scriptPlace.file) };
      this.build.problem({ severity: 'error', ...scriptError, ...place });
    }
    const unfinished = this.awaitsClosingLine ? 'incomplete' : 'unknown';
    const outcome = this.hasFailed || isScriptAtFault ? 'failure' : (this.ending ?? unfinished);
    for (const step of this.steps.values()) {
      const hasFinished = outcome === 'success' || step.durationMs !== undefined;
      this.build.step(step.outcome === 'unknown' && hasFinished ? { ...step, outcome: 'success' } : step);
    }
    this.log.finish(top);
    this.build.run({ outcome });
  }

  private stepOf(printed: string): StepRecord {
    const label = printed.replaceAll('\\', '/');
    return getOrCreate(this.steps, label, () => ({ label, outcome: 'unknown' }));
  }

  private takeOwn(text: string, logLine: number): void {
    const message = text.slice('scons: '.length);
    const [, started, reason] = /^(?:re)?building `(.+?)' because(.*)/.exec(message) ?? [];
    const output = this.log.takeRecent();
    if (started && reason === ':') this.explained = this.stepOf(started).label;
    else if (started) this.explain(this.stepOf(started).label, reason!.trim());
    else if (message.startsWith('*** ')) this.takeStarred(text, logLine, output);
    else if (message.startsWith('Reading SConscript')) this.phase = 'reading';
    else if (message.startsWith('done reading')) {
      this.phase = 'building';
      this.scriptError = undefined;
    } else if (message.startsWith('Build interrupted')) this.ending = 'incomplete';
    else if (/because of errors|errors occurred/.test(message)) this.ending ??= 'failure';
    else if (/^done \w+ targets/.test(message)) this.ending ??= 'success';
    else if (message.endsWith("' is up to date.") && this.phase === 'quiet') this.ending ??= 'success';
    else if (message.startsWith('warning: ')) this.build.problem({ severity: 'warning', message: text, logLine });
  }

  private explain(label: string, reason: string): void {
    const path = /^`(.+)' (?:changed|is a new dependency|is no longer a dependency)$/.exec(reason)?.[1];
    const kind = path
      ? 'source'
      : reason.includes("doesn't exist")
        ? 'new'
        : /build action|dependency order/.test(reason)
          ? 'command'
          : 'unknown';
    this.build.explanation({ label, kind, path: path?.replaceAll('\\', '/') });
  }

  private takeStarred(text: string, logLine: number, output: string[]): void {
    const [, target, reason = ''] = /^scons: \*\*\* \[(.+?)\] (.*)$/s.exec(text) ?? [];
    if (target === undefined) {
      this.hasFailed = true;
      if (this.scriptError) this.build.problem({ severity: 'error', ...this.scriptError });
      this.scriptError = { message: text, logLine };
      return;
    }
    const step = this.stepOf(target);
    // A command that SIGINT killed is reported as error -2.
    if (/^(?:Build interrupted|Error -2$)/.test(reason)) {
      step.outcome = this.ending = 'incomplete';
      return;
    }
    this.hasFailed = true;
    step.outcome = 'failure';
    step.rerun = shellCommand('scons', step.label);
    const context = reason.startsWith('Error ') ? [...output, text] : [text];
    this.log.addFailure({ label: step.label, logLine, message: text, context });
  }

  private takeOutput(text: string, logLine: number): void {
    const totalSeconds = TOTAL_TIME.exec(text)?.[1];
    if (totalSeconds) this.build.run({ durationMs: Math.round(Number(totalSeconds) * 1000) });
    const installed = INSTALLED.exec(text)?.[1];
    if (installed) this.build.output({ path: installed, label: installed });
    if (this.phase === 'building') return;
    if (EXCEPTION.test(text) && !this.hasFailed) this.scriptError = { message: text, logLine };
    const [, file, line] = SCRIPT_PLACE.exec(text) ?? [];
    // A traceback goes through SCons's own files too. The last build script in it is the one to blame.
    if (!file || !/SCons(?:truct|cript)$/i.test(file)) return;
    if (/SConstruct$/i.test(file)) this.top = folderOf(file);
    this.scriptPlace = { file, line: Number(line) };
  }
}
