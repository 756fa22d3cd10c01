import { getOrCreate } from '@/lib/collections/collections';
import type { ProblemRecord } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink } from '../format';
import type { Result } from './log-lines';

interface Entry {
  result: Result;
  problems: ProblemRecord[];
  /** When Pants reported it, from the log's first line. */
  endMs?: number;
  /** Used as the problem of a failure whose output is not in the log. */
  summaryLine?: ProblemRecord;
}

/** Pants states a result twice: as it happens, and in the goal's summary. The summary wins, if there is one. */
export class LogResults {
  private readonly settled: Entry[] = [];
  private readonly streamed = new Map<string, Entry>();
  private summary: Entry[] = [];
  /** Problems of streamed failures that match no summary line. */
  private readonly strayProblems: ProblemRecord[] = [];

  /** Returns the list for the result's problems. A tool reports once for each partition. */
  addStreamed(result: Result, endMs: number): ProblemRecord[] {
    this.closeSummary();
    const entry = getOrCreate(this.streamed, keyOf(result), () => ({ result, problems: [] }));
    if (result.outcome === 'failure' || entry.result.outcome === 'skipped') entry.result = result;
    entry.endMs = endMs;
    return entry.problems;
  }

  addSummary(result: Result, summaryLine: ProblemRecord): void {
    const key =
      [keyOf(result), keyOf(result).split(' (', 1)[0]!.toLowerCase()].find((one) => this.streamed.has(one)) ?? '';
    const streamed = this.streamed.get(key);
    // Of a tool's partitions, the one that failed takes the problems.
    const isTaken = streamed !== undefined && (result.outcome === 'failure' || key === keyOf(result));
    if (isTaken) this.streamed.delete(key);
    const problems = isTaken && result.outcome === 'failure' ? streamed.problems : [];
    const kind = streamed?.result.kind === 'test' ? 'test' : result.kind;
    this.summary.push({ result: { ...result, kind }, problems, endMs: streamed?.endMs, summaryLine });
  }

  /** A failure that has no summary line. */
  addFailure(label: string, problem: ProblemRecord): void {
    this.settled.push({ result: { label, kind: 'tool', outcome: 'failure' }, problems: [problem] });
  }

  /** Returns every result. */
  writeTo(build: BuildSink): Result[] {
    this.closeSummary();
    const entries = [...this.settled, ...this.streamed.values()];
    // A test may have started before the log's first line.
    const originMs = entries.reduce((earliest, entry) => Math.min(earliest, startOf(entry) ?? 0), 0);
    for (const entry of entries) {
      const { label, kind, outcome, cached, attempts } = entry.result;
      const durationMs = cached ? undefined : entry.result.durationMs;
      const startMs = startOf(entry);
      const canRerun = outcome === 'failure' && kind === 'test' && !/ and \d+ other files?$/.test(label);
      build.step({
        label,
        kind,
        outcome,
        cached,
        durationMs,
        startMs: startMs === undefined ? undefined : startMs - originMs,
        rerun: canRerun ? shellCommand('pants', 'test', label) : undefined,
      });
      // A formatter's list of files is a problem only under `lint`, where the summary calls it a failure.
      for (const problem of outcome === 'failure' ? entry.problems : []) build.problem({ ...problem, label });
      if (kind !== 'test') continue;
      const passed = (attempts ?? 1) > 1 ? 'flaky' : 'passed';
      const verdict = outcome === 'failure' ? 'failed' : outcome === 'skipped' ? 'skipped' : passed;
      build.test({ label, outcome: verdict, cached, attempts, durationMs });
    }
    for (const problem of this.strayProblems) build.problem(problem);
    return entries.map(({ result }) => result);
  }

  /**
   * `check` may call a tool `go` as it runs and `go compile` in the summary: a single unexplained failure is treated as
   * the same tool.
   */
  private closeSummary(): void {
    if (this.summary.length === 0) return;
    const unexplained = this.summary.filter(({ result, problems }) => result.outcome === 'failure' && !problems[0]);
    const unclaimed = [...this.streamed.values()].flatMap(({ result, problems }) =>
      result.outcome === 'failure' ? problems : [],
    );
    for (const problem of unclaimed)
      (unexplained.length === 1 ? unexplained[0]!.problems : this.strayProblems).push(problem);
    for (const entry of unexplained) if (entry.problems.length === 0) entry.problems.push(entry.summaryLine!);
    for (const entry of this.summary) this.settled.push(entry);
    this.summary = [];
    this.streamed.clear();
  }
}

/** One run spells a tool both `docformatter` and `Docformatter`. */
function keyOf({ kind, label }: Result): string {
  return kind === 'tool' && !label.includes(':') ? label.toLowerCase() : label;
}

function startOf({ result: { cached, durationMs }, endMs }: Entry): number | undefined {
  return cached || durationMs === undefined || endMs === undefined ? undefined : endMs - durationMs;
}
