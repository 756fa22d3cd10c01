import type { BuildOutcome, ProblemRecord } from '@/lib/model/build-records';
import { stripEscapes } from '@/lib/text/ansi';
import { shellQuote } from '@/lib/text/shell';
import type { BuildSink, Output } from '../format';
import { TerminalLines } from '../reading/terminal-lines';
import { cacheCounts, runnersOfLine, type RunnerCount } from './cache-counts';
import { ConsoleAttempts, ownBlocks } from './console-attempts';
import { ConsoleBlocks, type Block } from './console-blocks';
import { interleave } from './console-lines';
import { consoleProblems, culpritOf, failedPackage, isAboutVictim } from './console-problems';
import { labelsOnCriticalPath } from './critical-path';
import { EventOutputs } from './event-outputs';
import { findRevision } from './event-revision';
import type { BuildEvent } from './event-schema';
import { EventTargets } from './event-targets';

const NAMED_VALUE_FLAG = /^--(\w*_header|\w*_env|define|build_metadata)=([^=]+)=(.*)/s;
const NAMES_MISSING = /missing input file|no such (?:target|package)|referenced by '| depends on .* failed to fetch/;
/** A larger value is not a valid date. */
const MAX_DATE_MS = 8.64e15;

/** Turns the events of one Bazel invocation, in any encoding, into one build. */
export class EventStream {
  private readonly build: BuildSink;
  private readonly targets = new EventTargets();
  private readonly outputs = new EventOutputs();
  private readonly console = new ConsoleBlocks();
  private readonly attempts = new ConsoleAttempts();
  private readonly terminal = new TerminalLines((styled) => {
    const text = stripEscapes(styled);
    const logLine = this.build.log(styled);
    const own = this.console.take(text, logLine);
    if (own) this.attempts.take(own, logLine);
    this.printedRunners.push(...runnersOfLine(text));
  });
  private readonly namedValues = new Map<string, string>();
  private readonly abortMessages = new Set<string>();
  /** Bazel 4 leaves these out of its metrics, but prints them. */
  private readonly printedRunners: RunnerCount[] = [];
  private reportedRunners: readonly RunnerCount[] = [];
  private patterns: readonly string[] | undefined;
  private criticalPath: string | undefined;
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
    const { id, progress, aborted, finished, buildMetrics, buildToolLogs } = event;
    if (progress) this.terminal.write(interleave(progress.stdout ?? '', progress.stderr ?? ''));
    if (id?.pattern) this.patterns ??= id.pattern.pattern;
    if (aborted?.description && aborted.reason?.endsWith('_FAILURE')) this.abortMessages.add(aborted.description);
    if (finished) this.finished = finished;
    this.reportedRunners = buildMetrics?.actionSummary?.runnerCount ?? this.reportedRunners;
    this.criticalPath ??= buildToolLogs?.log.find(({ name }) => name === 'critical path')?.contents;
  }

  end(): void {
    this.terminal.end();
    const { started, finished, build } = this;
    const outcome = outcomeOf(finished);
    const runners = this.reportedRunners.length > 0 ? this.reportedRunners : this.printedRunners;
    const startedAtMs = started.startTime || started.startTimeMillis || undefined;
    const finishedAtMs = finished?.finishTime || finished?.finishTimeMillis;
    build.run({
      outcome,
      runId: started.uuid,
      toolVersion: started.buildToolVersion,
      // Flags are left out: any of them may hold a secret.
      command: commandOf(started.command, this.patterns ?? []),
      startedAt: startedAtMs && Math.abs(startedAtMs) < MAX_DATE_MS ? new Date(startedAtMs) : undefined,
      durationMs: startedAtMs && finishedAtMs ? finishedAtMs - startedAtMs : undefined,
      ...(runners.length > 0 && cacheCounts(runners)),
      ...findRevision(this.namedValues),
    });
    const blocks = ownBlocks(this.console.blocks, this.attempts.stretches(), (label) => this.targets.has(label));
    if (outcome === 'failure') this.blameByConsole(blocks);
    const ranTests = started.command === 'test' || started.command === 'coverage';
    const outputs = this.outputs.list();
    const criticalLabels = labelsOnCriticalPath(this.criticalPath ?? '', outputs);
    this.targets.emit(build, { outcome, startedAtMs, ranTests, criticalLabels });
    for (const record of outputs) build.output(record);
    for (const problem of this.problems(blocks)) build.problem(problem);
  }

  private takeNamedValues({ unstructuredCommandLine, workspaceStatus, buildMetadata }: BuildEvent): void {
    const note = (name: string, value: string): void => {
      this.namedValues.set(name, value);
      this.output.sensitive(name, value);
    };
    const args = unstructuredCommandLine?.args ?? [];
    for (const [at, argument] of args.entries()) {
      const joined = argument.includes('=') ? argument : `${argument}=${args[at + 1] ?? ''}`;
      const [, flag, name, value] = NAMED_VALUE_FLAG.exec(joined) ?? [];
      if (flag) note(flag.endsWith('_header') ? 'header secret' : name!, value!);
    }
    for (const { key, value } of workspaceStatus?.item ?? buildMetadata?.metadata ?? [])
      if (key && value) note(key, value);
  }

  /** No event names the rule that lists a file or a target which does not exist. */
  private blameByConsole(blocks: Block[]): void {
    for (const block of blocks) {
      if (block.severity !== 'error' || block.test || isAboutVictim(block) || !NAMES_MISSING.test(block.heading))
        continue;
      const isInput = block.heading.includes('missing input file');
      const label = culpritOf(block) ?? (isInput ? failedPackage(block, this.started.workspaceDirectory) : undefined);
      if (label) this.targets.blameLabel(label);
    }
    this.targets.blameVictimsIfNoCause();
  }

  /** The console text has the most detail. Events fill in what it lacks, for example when Bazel ran in quiet mode. */
  private problems(blocks: Block[]): ProblemRecord[] {
    const rootCauses = this.targets.rootCauses();
    const labels = rootCauses.map(({ label }) => label);
    const problems = consoleProblems(
      { blocks, flakyTests: this.console.flakyTests },
      this.started.workspaceDirectory,
      labels,
    );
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

function commandOf(command: string | undefined, patterns: readonly string[]): string | undefined {
  const separator = patterns.some((pattern) => pattern.startsWith('-')) ? ['--'] : [];
  return command && ['bazel', command, ...separator, ...patterns].map(shellQuote).join(' ');
}

function outcomeOf(finished: BuildEvent['finished']): BuildOutcome {
  if (!finished || finished.exitCode?.name === 'INTERRUPTED') return 'incomplete';
  const succeeded = finished.exitCode ? finished.exitCode.name === 'SUCCESS' : finished.overallSuccess;
  return succeeded ? 'success' : 'failure';
}
