import { stripEscapes } from '@/lib/model/ansi';
import type { BuildOutcome, ProblemRecord } from '@/lib/model/build-records';
import type { BuildSink, Output } from '../format';
import { TerminalLines } from '../reading/terminal-lines';
import { ConsoleProblems, interleave } from './console-problems';
import { EventOutputs } from './event-outputs';
import { findRevision } from './event-revision';
import type { BuildEvent } from './event-schema';
import { EventTargets } from './event-targets';

const NAMED_VALUE_FLAG = /--(client_env|\w*_header|\w*_env|define|build_metadata)=([^=]+)=(.*)/s;

/** Turns the events of one Bazel invocation, in any encoding, into one build. */
export class EventStream {
  private readonly build: BuildSink;
  private readonly targets = new EventTargets();
  private readonly outputs = new EventOutputs();
  private readonly console = new ConsoleProblems();
  private readonly terminal = new TerminalLines((styled) => {
    this.console.take(stripEscapes(styled), this.build.log(styled));
  });
  private readonly namedValues = new Map<string, string>();
  private readonly abortMessages = new Set<string>();
  private patterns: string[] | undefined;
  private finished: BuildEvent['finished'];

  constructor(
    private readonly started: NonNullable<BuildEvent['started']>,
    private readonly output: Output,
  ) {
    this.build = output.build('bazel', { role: 'events' });
  }

  take(event: BuildEvent): void {
    this.targets.take(event);
    this.outputs.take(event);
    this.takeNamedValues(event);
    const { id, progress, aborted, finished, buildMetrics } = event;
    if (progress) this.terminal.write(interleave(progress.stdout ?? '', progress.stderr ?? ''));
    if (id.pattern) this.patterns ??= id.pattern.pattern;
    if (aborted?.description && aborted.reason?.endsWith('_FAILURE')) this.abortMessages.add(aborted.description);
    if (finished) this.finished = finished;
    const runners = buildMetrics?.actionSummary?.runnerCount?.filter(
      ({ name }) => !/^(total|internal)$/.test(name ?? ''),
    );
    if (runners) {
      const sum = (rows: typeof runners): number => rows.reduce((total, { count }) => total + (count ?? 0), 0);
      const hits = runners.filter(({ name }) => name?.includes('cache hit'));
      this.build.run({ cacheHits: sum(hits), cacheLookups: sum(runners) });
    }
  }

  end(): void {
    this.terminal.end();
    const { started, finished, build } = this;
    const outcome = outcomeOf(finished);
    const startedAtMs = started.startTime || started.startTimeMillis || undefined;
    const finishedAtMs = finished?.finishTime || finished?.finishTimeMillis;
    build.run({
      outcome,
      runId: started.uuid,
      toolVersion: started.buildToolVersion,
      // Flags are left out: any of them may hold a secret.
      command: ['bazel', started.command ?? [], this.patterns ?? []].flat().join(' '),
      startedAt: startedAtMs === undefined ? undefined : new Date(startedAtMs),
      durationMs: startedAtMs && finishedAtMs ? finishedAtMs - startedAtMs : undefined,
      ...findRevision(this.namedValues),
    });
    const ranTests = started.command === 'test' || started.command === 'coverage';
    this.targets.emit(build, { startedAtMs, ranTests, failed: outcome === 'failure' });
    this.outputs.emit(build);
    for (const problem of this.problems()) build.problem(problem);
  }

  private takeNamedValues({ unstructuredCommandLine, workspaceStatus, buildMetadata }: BuildEvent): void {
    const note = (name: string, value: string): void => {
      this.namedValues.set(name, value);
      this.output.sensitive(name, value);
    };
    for (const argument of unstructuredCommandLine?.args ?? []) {
      const [, flag, name, value] = NAMED_VALUE_FLAG.exec(argument) ?? [];
      if (flag) note(flag.endsWith('_header') ? `auth header ${name}` : name!, value!);
    }
    for (const { key, value } of workspaceStatus?.item ?? []) if (key && value) note(key, value);
    for (const [key, value] of Object.entries(buildMetadata?.metadata ?? {})) note(key, value);
  }

  /** The console text says most. Events fill in for what it lacks, as when Bazel was told to be quiet. */
  private problems(): ProblemRecord[] {
    const rootCauses = this.targets.rootCauses();
    const labels = rootCauses.map(({ label }) => label);
    const problems = this.console.problems(this.started.workspaceDirectory, labels);
    const errors = problems.filter(({ severity }) => severity === 'error');
    const explained = new Set(errors.map(({ label }) => label));
    for (const { label, failure } of rootCauses) {
      if (failure && !explained.has(label)) problems.push({ severity: 'error', message: failure, label });
    }
    const closing = errors.length === 0 && rootCauses.length === 0 ? this.finished?.failureDetail?.message : undefined;
    for (const message of new Set([...this.abortMessages, closing ?? ''])) {
      const firstLine = message.split('\n')[0]!;
      const isNew = message && !problems.some((problem) => problem.message.includes(firstLine));
      if (isNew) problems.push({ severity: 'error', message });
    }
    return problems;
  }
}

function outcomeOf(finished: BuildEvent['finished']): BuildOutcome {
  if (!finished || finished.exitCode?.name === 'INTERRUPTED') return 'incomplete';
  const succeeded = finished.exitCode ? finished.exitCode.name === 'SUCCESS' : finished.overallSuccess;
  return succeeded ? 'success' : 'failure';
}
