import { shellCommand } from '@/lib/text/shell';
import type { BuildSink, Line } from '../format';
import { createJsonLineParser } from '../reading/json-line';
import { BuildUnits, type Problem } from './build-units';
import type { CrateId } from './crate-ids';
import { parseDirtyReason } from './dirty';
import { cargoMessage, takeArtifact, takeDiagnostic } from './json-messages';
import { PlainDiagnostics } from './plain-diagnostics';
import { TestSuite } from './test-suite';

/** Cargo right-aligns the first word of a progress line in twelve columns. */
const PROGRESS = /^(?=[ A-Z][ \w-]{11} \S) *([A-Z][a-z-]+) (.*)/;
const TEST_BINARY = /^(?:unittests )?(?:(\S+) \()?\S*deps[\\/]([\w-]+)-[0-9a-f]{16}(?:\.exe)?\)?$/;
const TEST_FAILED = /^error: (?:doc)?test failed, to rerun pass [`'](.*)[`']/;

/** Follows one Cargo command through its messages, its progress lines and the output of the tests that it runs. */
export class BuildReader {
  private readonly units = new BuildUnits();
  private readonly diagnostics = new PlainDiagnostics(this.units);
  private readonly parseMessage = createJsonLineParser(cargoMessage);
  private suite: TestSuite | undefined;
  private suiteCount = 0;
  private isCompiled = false;
  private hasFailed = false;
  private awaitsTests = false;
  private hasClosingMessage = false;
  private readonly durationsMs: number[] = [];

  constructor(private readonly build: BuildSink) {}

  take(line: Line): void {
    const { text, styled } = line;
    if (text.startsWith('{"reason"')) return this.takeMessage(line);
    const logLine = this.build.log(styled);
    const rerunArguments = TEST_FAILED.exec(text)?.[1];
    if (rerunArguments !== undefined) return this.failSuite(rerunArguments.split(' '), text, logLine);
    // Tests may print anything, Cargo's own lines included.
    if (this.suite?.state === 'running') return this.suite.take(text, logLine);
    const [, verb, subject = ''] = PROGRESS.exec(text) ?? [];
    if (verb !== undefined) this.takeProgress(verb, subject);
    else if (/^running \d+ tests?$/.test(text)) {
      // Doc-tests may run in several batches under one heading; with `-q` there are no headings.
      const label = this.suite?.label.endsWith('(doc)') ? this.suite.label : `suite ${this.suiteCount + 1}`;
      (this.suite?.state === 'started' ? this.suite : this.startSuite(label)).state = 'running';
    } else if (this.suite?.state === 'started' && !text.startsWith('error')) this.suite.take(text, logLine);
    else this.diagnostics.take(text, logLine);
  }

  finish(labelOf: (id: CrateId) => string | undefined): void {
    const { build, units, suite } = this;
    this.diagnostics.close();
    this.endSuite();
    const hasFailed = this.hasFailed || units.problems.some(({ severity }) => severity === 'error');
    // With JSON messages, `--no-run` lists no binaries, so nothing shows that tests were expected.
    const isEnded = suite ? suite.state === 'ended' : this.isCompiled && (this.hasClosingMessage || !this.awaitsTests);
    // Cargo prints nothing when a binary with its own harness ends.
    const isUnsure = suite?.state === 'started' && suite.hasOutput;
    units.emit(build, labelOf, hasFailed ? 'unknown' : 'incomplete');
    build.run({
      outcome: hasFailed ? 'failure' : isEnded ? 'success' : isUnsure ? 'unknown' : 'incomplete',
      // "Finished" gives only the compile time.
      durationMs: isEnded && !suite && this.durationsMs.length === 1 ? this.durationsMs[0] : undefined,
    });
    // A plain log names reused crates only with `-v`.
    const all = units.all();
    if (all.some(({ isCached, isExact }) => isCached === true || isExact)) {
      build.run({
        cacheHits: all.filter(({ isCached, rerun }) => isCached && !rerun).length,
        cacheLookups: all.length,
      });
    }
  }

  private takeMessage(line: Line): void {
    this.diagnostics.close();
    const message = this.parseMessage(line);
    if (message?.reason === 'compiler-artifact') takeArtifact(message, this.units);
    else if (message?.reason === 'compiler-message') takeDiagnostic(message, this.units, this.build);
    else if (message) {
      if (message.success) this.markCompiled();
      this.hasFailed ||= !message.success;
      this.hasClosingMessage = true;
    }
  }

  private takeProgress(verb: string, subject: string): void {
    this.diagnostics.close();
    const [, source, binary] =
      (verb === 'Running' && TEST_BINARY.exec(subject.replace(/^`(\S+?)(?: .*)?`$/, '$1'))) || [];
    if (binary !== undefined) this.startSuite(source ? `${binary} (${source.replaceAll('\\', '/')})` : binary);
    else if (verb === 'Doc-tests') this.startSuite(`${subject} (doc)`);
    // `--no-run` lists the binaries, and nextest closes with a summary.
    else if (verb === 'Executable' || verb === 'Summary') this.awaitsTests = false;
    else if (verb === 'Dirty') {
      const unit = this.units.mentioned(subject);
      const reason = subject.slice(subject.indexOf(': ') + 2);
      // A crate's build script is a unit too, and its reason comes first.
      if (unit) unit.dirty ??= parseDirtyReason(reason);
    } else if (verb === 'Finished') {
      this.markCompiled();
      this.awaitsTests = /^`?test\b/.test(subject);
      const [, minutes = '0', seconds] = / in (?:(\d+)m )?(\d+(?:\.\d+)?) ?s/.exec(subject) ?? [];
      if (seconds !== undefined) this.durationsMs.push(Math.round((Number(minutes) * 60 + Number(seconds)) * 1000));
    } else if (['Compiling', 'Checking', 'Documenting', 'Fresh'].includes(verb)) {
      this.endSuite();
      this.isCompiled = false;
      const unit = this.units.mentioned(subject);
      if (unit) unit.isCached = unit.isCached !== false && verb === 'Fresh';
    }
  }

  private markCompiled(): void {
    this.isCompiled = true;
    for (const unit of this.units.all()) unit.isBuilt = true;
  }

  private startSuite(label: string): TestSuite {
    this.diagnostics.close();
    this.endSuite();
    this.suiteCount++;
    return (this.suite = new TestSuite(label));
  }

  private endSuite(hasCrashed = false): Problem[] {
    const problems = this.suite?.report(this.build, hasCrashed) ?? [];
    for (const problem of problems) this.units.problems.push(problem);
    this.suite = undefined;
    return problems;
  }

  /** Assigns the failure to the crate, which the graph knows, if the log names the crate. */
  private failSuite(words: string[], text: string, logLine: number): void {
    const hasCrashed = this.suite?.state !== 'ended';
    const label = this.suite?.label ?? 'tests';
    const problems = this.endSuite(hasCrashed && this.suite?.hasOutput);
    const local = this.units.all().filter(({ source }) => source === undefined);
    const unit = words[0] === '-p' && words[1] ? this.units.named(words[1]) : local.length === 1 ? local[0] : undefined;
    const rerun = shellCommand('cargo', 'test', ...words);
    this.hasFailed = true;
    if (unit) unit.rerun ??= rerun;
    else this.build.step({ label, kind: 'test', outcome: 'failure', rerun });
    for (const problem of problems) problem.unit = unit;
    // Cargo goes on to name the signal or exit code.
    if (hasCrashed || problems.length === 0) this.diagnostics.take(text, logLine, unit);
  }
}
