import { getOrCreate } from '@/lib/collections/collections';
import type { StepOutcome } from '@/lib/model/build-records';
import { keepOnlyColours, stripEscapes } from '@/lib/text/ansi';
import type { BuildSink, Line } from '../format';
import { findSourcePosition } from '../reading/diagnostics';
import { Excerpt } from '../reading/excerpt';
import { packageOf } from './listed-package';
import { PackageRun, reportError, RESULTS } from './package-run';
import type { TestEvent } from './test-event';

/** One run of `go test`. It has no closing event, so its outcome follows from those of its packages. */
export class TestRun {
  private readonly packages = new Map<string, PackageRun>();
  private readonly compilerOutput = new Map<string, Excerpt>();
  private readonly failedBuilds = new Set<string>();
  /** A long line comes in several events. */
  private readonly unfinishedLines = new Map<string, string>();
  private openCompilerOutput: Excerpt | undefined;
  private firstTime = Infinity;
  private lastTime = -Infinity;

  constructor(private readonly build: BuildSink) {}

  event({ Action, Time, Package, ImportPath, Test, Elapsed, Output, FailedBuild }: TestEvent): void {
    const time = Date.parse(Time ?? '') || undefined;
    this.firstTime = Math.min(this.firstTime, time ?? Infinity);
    this.lastTime = Math.max(this.lastTime, time ?? -Infinity);
    if (ImportPath && !Package) {
      const label = builtPackage(ImportPath);
      if (Action === 'build-fail') this.failedBuilds.add(label);
      return this.log(ImportPath, Output, (text, logLine) => this.compilerOutputOf(label).add(text, logLine));
    }
    // test2json names no package unless it is told one.
    const run = this.packageRun(Package || 'tests');
    const durationMs = Elapsed === undefined ? undefined : Elapsed * 1000;
    run.startTime ??= time;
    if (Output !== undefined) this.log(`${Package} ${Test}`, Output, (text, logLine) => run.line(Test, text, logLine));
    else if (Test !== undefined) run.testAction(Test, Action, durationMs);
    else if (RESULTS.has(Action)) {
      Object.assign(run, {
        verdict: RESULTS.get(Action),
        durationMs,
        failedBuild: FailedBuild && builtPackage(FailedBuild),
      });
      run.isUnbuilt ||= FailedBuild !== undefined;
    }
  }

  plainLine({ text, styled }: Line): void {
    const logLine = this.build.log(styled);
    const failed = /^FAIL\t(\S+) \[(?:build|setup) failed\]/.exec(text)?.[1];
    const heading = /^# ([^\s[]\S*(?: \[\S+\])?)$/.exec(text)?.[1];
    if (failed !== undefined) {
      const run = this.packageRun(failed);
      run.line(undefined, text, logLine);
      run.verdict = 'failed';
      this.openCompilerOutput = undefined;
    } else if (heading !== undefined) this.openCompilerOutput = this.compilerOutputOf(builtPackage(heading));
    this.openCompilerOutput?.add(text, logLine);
  }

  finish(isCut: boolean): void {
    const { build, packages, failedBuilds, firstTime, lastTime } = this;
    for (const text of this.unfinishedLines.values()) build.log(keepOnlyColours(text));
    this.reportCompilerOutput();
    const outcomes = new Set<StepOutcome>();
    for (const [label, run] of packages) {
      const outcome = this.outcomeOf(label, run);
      const rerun = run.report(build);
      if (run.isUnbuilt && outcome === 'failure' && !this.compilerOutput.has(label)) run.reportOwnOutput(build);
      outcomes.add(outcome);
      build.step({
        label,
        kind: 'test',
        outcome,
        cached: run.isCached,
        rerun: outcome === 'failure' ? rerun : undefined,
        startMs: run.startTime === undefined ? undefined : run.startTime - firstTime,
        durationMs: run.isCached || run.isUnbuilt || outcome === 'skipped' ? undefined : run.durationMs,
      });
    }
    const isIncomplete = isCut || outcomes.size === 0 || outcomes.has('incomplete');
    const tested = [...packages.values()].filter(({ verdict, isUnbuilt }) => verdict !== 'skipped' && !isUnbuilt);
    build.run({
      outcome: outcomes.has('failure') || failedBuilds.size > 0 ? 'failure' : isIncomplete ? 'incomplete' : 'success',
      cacheHits: tested.filter(({ isCached }) => isCached).length,
      cacheLookups: tested.length,
    });
    if (firstTime <= lastTime)
      build.run({ startedAt: new Date(firstTime), durationMs: isIncomplete ? undefined : lastTime - firstTime });
  }

  private reportCompilerOutput(): void {
    const { build, packages, failedBuilds } = this;
    // Old versions do not say which output was fatal, and a linker's warning has the same heading.
    const mustInfer = [...packages.values()].some(({ isUnbuilt, failedBuild }) => isUnbuilt && !failedBuild);
    for (const [label, excerpt] of this.compilerOutput) {
      if (mustInfer && (packages.get(label)?.isUnbuilt || findSourcePosition(excerpt.lines))) failedBuilds.add(label);
      if (failedBuilds.has(label)) reportError(build, label, excerpt);
      else build.problem({ severity: 'warning', label, message: excerpt.message, logLine: excerpt.logLine });
    }
    for (const label of failedBuilds) this.packageRun(label).isUnbuilt = true;
  }

  private outcomeOf(label: string, { verdict, isUnbuilt }: PackageRun): StepOutcome {
    if (isUnbuilt) return this.failedBuilds.size === 0 || this.failedBuilds.has(label) ? 'failure' : 'blocked';
    if (verdict === undefined) return 'incomplete';
    return verdict === 'failed' ? 'failure' : verdict === 'skipped' ? 'skipped' : 'success';
  }

  private log(source: string, output: string | undefined, take: (text: string, logLine: number) => void): void {
    const lines = ((this.unfinishedLines.get(source) ?? '') + (output ?? '')).split('\n');
    const rest = lines.pop();
    if (rest) this.unfinishedLines.set(source, rest);
    else this.unfinishedLines.delete(source);
    for (const line of lines) take(stripEscapes(line), this.build.log(keepOnlyColours(line)));
  }

  private packageRun(label: string): PackageRun {
    return getOrCreate(this.packages, label, () => new PackageRun(label));
  }

  private compilerOutputOf(label: string): Excerpt {
    return getOrCreate(this.compilerOutput, label, () => new Excerpt());
  }
}

function builtPackage(importPath: string): string {
  return packageOf(importPath).replace(/\.test$/, '');
}
