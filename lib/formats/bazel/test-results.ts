import { compareText, getOrCreate, groupBy } from '@/lib/collections/collections';
import type { TestOutcome } from '@/lib/model/build-records';
import type { BuildSink, Collector, Output } from '../format';
import { findSourcePosition } from '../reading/diagnostics';
import { rerunCommand } from './rerun';

/** The output of one shard or run of a test. */
export interface TestRun {
  /** The test's folder, from the top of the tree. */
  folder: string;
  /** As its log gives it. */
  label?: string | undefined;
  /** Undefined if there is no report. */
  failures?: string[];
  failedAttempts: number;
  logEnd: string[];
}

/** Gathers the files of a testlogs tree into one result for each target. */
export class TestResults implements Collector {
  private readonly runs = new Map<string, TestRun>();

  constructor(private readonly output: Output) {}

  runAt(place: string, folder: string): TestRun {
    return getOrCreate(this.runs, place, () => ({ folder, failedAttempts: 0, logEnd: [] }));
  }

  /** A tree of passes is no proof of success: a test that failed to build leaves nothing in it. */
  finish(): void {
    const build = this.output.build('bazel', { role: 'tests' });
    const inOrder = [...this.runs].sort(([a], [b]) => compareText(a, b)).map(([, run]) => run);
    for (const [folder, runs] of groupBy(inOrder, (run) => run.folder)) {
      const label = runs.find((run) => run.label)?.label ?? labelOfFolder(folder);
      const outcome = outcomeOf(runs);
      const attempts = 1 + runs.reduce((most, { failedAttempts }) => Math.max(most, failedAttempts), 0);
      if (outcome) build.test({ label, outcome, attempts });
      if (outcome !== 'failed') {
        build.step({ label, outcome: outcome ? 'success' : 'unknown' });
        continue;
      }
      build.run({ outcome: 'failure' });
      build.step({ label, outcome: 'failure', rerun: rerunCommand(label, true) });
      for (const run of runs) if (run.failures?.length) reportFailure(build, label, run);
    }
  }
}

function outcomeOf(runs: TestRun[]): TestOutcome | undefined {
  if (runs.some(({ failures }) => failures?.length)) return 'failed';
  if (runs.some(({ failures }) => !failures)) return undefined;
  return runs.some(({ failedAttempts }) => failedAttempts > 0) ? 'flaky' : 'passed';
}

function reportFailure(build: BuildSink, label: string, { failures = [], logEnd }: TestRun): void {
  const lines = [`FAIL: ${label}`, ...failures, ...logEnd];
  const [logLine] = lines.map((line) => build.log(line));
  build.problem({
    severity: 'error',
    message: lines.join('\n').trimEnd(),
    label,
    logLine,
    ...findSourcePosition(logEnd),
  });
}

/** A target name may contain slashes too, which the path does not show. */
function labelOfFolder(folder: string): string {
  const segments = folder.split('/');
  const repository = segments[0] === 'external' && segments.length > 2 ? `@${segments.splice(0, 2)[1]}` : '';
  const name = segments.pop()!;
  return `${/[~+]/.test(repository) ? '@' : ''}${repository}//${segments.join('/')}:${name}`;
}
