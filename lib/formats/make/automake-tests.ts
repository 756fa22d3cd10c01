/** The results that `make check` prints in an Automake project. */
import type { TestOutcome } from '@/lib/model/build-records';
import type { BuildSink } from '../format';

const OUTCOMES = new Map<string, TestOutcome>([
  ['PASS', 'passed'],
  ['XFAIL', 'passed'],
  ['SKIP', 'skipped'],
  ['FAIL', 'failed'],
  ['XPASS', 'failed'],
  ['ERROR', 'failed'],
]);
/** A TAP test prints one line for each case, with the case after the script's name. */
const RESULT = /^(X?PASS|X?FAIL|SKIP|ERROR): (\S+)(?: (.+))?$/;

export class AutomakeTests {
  /** Any tool may print `ERROR: `, so these wait for the summary to say how many were tests. */
  private possibleErrors: { result: RegExpExecArray; logLine: number }[] = [];
  private isInReplay = false;

  constructor(private readonly build: BuildSink) {}

  take(text: string, logLine: number): void {
    // With VERBOSE=1, test-suite.log is printed before the summary, and repeats each result.
    if (text.startsWith('.. contents::')) this.isInReplay = true;
    else if (text.startsWith('Testsuite summary')) this.isInReplay = false;
    if (this.isInReplay) return;
    const result = RESULT.exec(text);
    if (result?.[1] === 'ERROR') this.possibleErrors.push({ result, logLine });
    else if (result) this.report(result, logLine);
    const errorCount = /^# ERROR: +(\d+)$/.exec(text)?.[1];
    if (errorCount === undefined) return;
    const errors = this.possibleErrors.slice(Math.max(this.possibleErrors.length - Number(errorCount), 0));
    for (const error of errors) this.report(error.result, error.logLine);
    this.possibleErrors = [];
  }

  private report([message, word, label, name]: RegExpExecArray, logLine: number): void {
    const outcome = OUTCOMES.get(word!)!;
    this.build.test({ label: label!, name, outcome });
    if (outcome === 'failed') this.build.problem({ severity: 'error', message, label, logLine });
  }
}
