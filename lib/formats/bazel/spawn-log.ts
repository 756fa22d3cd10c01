import type { Action } from '@/lib/model/action-log';
import type { StepRecord } from '@/lib/model/build-records';
import type { BuildSink, Input, Output } from '../format';
import { ActionLogWriter } from '../reading/action-log-writer';
import { readUntilCut } from './cut-off';
import { LABEL_START, normaliseLabel } from './labels';
import { rerunCommand } from './rerun';
import type { Spawn, SpawnFile } from './spawn-schema';

interface Entry {
  step: StepRecord;
  startedAtMs: number | undefined;
  /** The same for every attempt at one action. */
  action: string;
  failure: string | undefined;
}

/** Turns the spawns of an execution log, in any encoding, into the steps of one build. */
export class SpawnLog {
  readonly build: BuildSink;
  readonly actions = new ActionLogWriter({ outputRoot: 'bazel-out/', hasOutputDigests: true });
  private readonly entries: Entry[] = [];

  constructor(private readonly output: Output) {
    this.build = output.build('bazel', { role: 'actions' });
  }

  /** `numbered` is for a log that has given its files before the spawn. */
  take(spawn: Spawn, numbered = this.numberFiles(spawn)): void {
    const { targetLabel, mnemonic, listedOutputs = [], status, exitCode, metrics } = spawn;
    for (const { name, value } of spawn.environmentVariables ?? [])
      if (name && value) this.output.sensitive(name, value);
    const target = targetLabel ? normaliseLabel(targetLabel) : undefined;
    const label = target ?? (spawn.progressMessage || listedOutputs[0] || mnemonic || 'spawn');
    const cached = Boolean(spawn.cacheHit ?? spawn.remoteCacheHit);
    const hasFailed = Boolean(status || exitCode);
    this.entries.push({
      step: {
        label,
        kind: mnemonic,
        outcome: hasFailed ? 'failure' : 'success',
        cached,
        rerun: hasFailed && target ? rerunCommand(target, mnemonic === 'TestRunner') : undefined,
        durationMs: cached ? undefined : (metrics?.totalTime ?? spawn.walltime),
      },
      // A cache hit may carry the start of the run that filled the cache.
      startedAtMs: cached ? undefined : metrics?.startTime || undefined,
      action: `${label}\n${listedOutputs.length}\n${listedOutputs[0]}`,
      failure: hasFailed ? `${label} failed: ${status || 'NON_ZERO_EXIT'} (Exit ${exitCode ?? 0})` : undefined,
    });
    const owner = target ?? guessTarget(spawn.progressMessage, listedOutputs[0]);
    for (const { path, digest } of spawn.actualOutputs) {
      if (path) this.build.output({ path, label: owner, digest: digest?.hash, sizeBytes: digest?.sizeBytes });
    }
    this.actions.action(
      {
        label: owner ?? label,
        description: target ? undefined : label,
        key: listedOutputs[0] ?? label,
        inputs: numbered.inputs,
        // A test's log differs from run to run, and nothing reads it.
        outputs: mnemonic === 'TestRunner' ? [] : numbered.outputs,
        cached,
        durationMs: this.entries.at(-1)!.step.durationMs,
      },
      spawn.commandArgs,
      spawn.environmentVariables?.map(({ name = '', value = '' }) => [name, value]) ?? [],
    );
  }

  /** Passing spawns do not prove success: the log omits analysis and Bazel's internal actions. */
  async finishAfter(reading: Promise<void>, input: Input): Promise<void> {
    const { build, entries } = this;
    const wasCut = await readUntilCut(reading, () => entries.length > 0, input, this.output);
    const passed = new Set(entries.flatMap(({ action, failure }) => (failure ? [] : action)));
    // The log does not say when the build began, so its first spawn is used as the start.
    const firstMs = entries.reduce((first, { startedAtMs }) => Math.min(first, startedAtMs ?? Infinity), Infinity);
    for (const { step, startedAtMs, action, failure } of entries) {
      const wasRetried = failure !== undefined && passed.has(action);
      const startMs = startedAtMs && startedAtMs - firstMs;
      build.step(wasRetried ? { ...step, startMs, outcome: 'unknown', rerun: undefined } : { ...step, startMs });
      if (failure) build.problem({ severity: wasRetried ? 'warning' : 'error', message: failure, label: step.label });
      if (failure && !wasRetried) build.run({ outcome: 'failure' });
    }
    build.actions(this.actions.finish());
    const cacheHits = entries.filter(({ step }) => step.cached).length;
    build.run({ outcome: wasCut ? 'incomplete' : undefined, cacheHits, cacheLookups: entries.length });
  }

  private numberFiles({ inputs = [], actualOutputs }: Spawn): Pick<Action, 'inputs' | 'outputs'> {
    const numberOf = ({ path = '', digest }: SpawnFile): number => this.actions.file(path, digest?.hash);
    return { inputs: this.actions.set(inputs.map(numberOf)), outputs: actualOutputs.map(numberOf) };
  }
}

const DESCRIBED_LABEL = new RegExp(String.raw` (${LABEL_START}\S+)(?: \[for \w+\])?$`);
const OBJECT_FILE = /^bazel-out\/[^/]+\/bin\/(?!external\/)(?:(.+?)\/)?_objs\/([^/]+)\//;

/** Bazel 4 names no target. A description may end in it, and an object file lies in a folder that is named after it. */
function guessTarget(description = '', output = ''): string | undefined {
  const label = DESCRIBED_LABEL.exec(description.slice(-1000))?.[1];
  const object = OBJECT_FILE.exec(output);
  return label ? normaliseLabel(label) : (object && `//${object[1] ?? ''}:${object[2]}`) || undefined;
}
